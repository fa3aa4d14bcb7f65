package intercom.cli;

import intercom.audio.file.FileErrors;
import intercom.audio.file.OutputFile;
import intercom.audio.file.WavWriter;
import intercom.codec.IcwReader;
import intercom.internal.threads.Daemons;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "decode",
        description = "Decodes an .icw file to WAV. Of a cut or damaged file it saves what it can.",
        mixinStandardHelpOptions = true)
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class DecodeCommand implements Callable<Integer> {
    @Spec
    CommandSpec spec;

    @Parameters(index = "0", paramLabel = "IN.icw", description = "What to decode, or - for standard input.")
    Path input;

    @Parameters(index = "1", paramLabel = "OUT.wav", description = "Where to write.")
    Path output;

    @Override
    public Integer call() throws IOException {
        PrintWriter err = spec.commandLine().getErr();
        OptionalLong size = Files.isRegularFile(input) ? OptionalLong.of(Files.size(input)) : OptionalLong.empty();
        List<String> damage;
        try (ProgressBar progress = ProgressBar.start(err, "Decoding", size);
                InputStream in = new WatchedInput(open(), progress)) {
            damage = decode(readStart(in));
        }
        damage.forEach(line -> err.println("warning: " + line));
        return 0;
    }

    private InputStream open() throws IOException {
        try {
            return input.toString().equals("-") ? System.in : Files.newInputStream(input);
        } catch (IOException e) {
            throw FileErrors.reading(input, e);
        }
    }

    private IcwReader readStart(InputStream in) throws IOException {
        try {
            return new IcwReader(in);
        } catch (IOException e) {
            throw FileErrors.reading(input, e);
        }
    }

    private List<String> decode(IcwReader reader) throws IOException {
        ExecutorService secondCore = Daemons.pool("decode", 1);
        try (OutputFile file = OutputFile.create(output, input)) {
            List<String> damage;
            try (WavWriter wav = new WavWriter(file, reader.sampleRate(), reader.channels())) {
                damage = reader.decode(wav::write, secondCore);
            }
            file.commit();
            return damage;
        } finally {
            secondCore.shutdown();
        }
    }

    /** Moves the progress bar, and names the file when reading it fails. */
    private final class WatchedInput extends FilterInputStream {
        private final ProgressBar progress;
        private long done;

        WatchedInput(InputStream in, ProgressBar progress) {
            super(in);
            this.progress = progress;
        }

        @Override
        public int read(byte[] bytes, int offset, int length) {
            try {
                progress.update(done);
                int count = in.read(bytes, offset, length);
                done += Math.max(0, count);
                return count;
            } catch (IOException e) {
                throw new UncheckedIOException(FileErrors.reading(input, e).getMessage(), e);
            }
        }
    }
}
