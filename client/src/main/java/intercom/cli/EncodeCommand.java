package intercom.cli;

import intercom.audio.file.AudioFile;
import intercom.audio.file.AudioReader;
import intercom.audio.file.FileErrors;
import intercom.audio.file.OutputFile;
import intercom.codec.CodecSettings;
import intercom.codec.Effort;
import intercom.codec.IcwWriter;
import intercom.internal.threads.Daemons;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "encode",
        description = "Codes a sound file into an .icw file.",
        mixinStandardHelpOptions = true,
        sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class EncodeCommand implements Callable<Integer> {
    private static final int READ_FRAMES = 8192;

    @Spec
    CommandSpec spec;

    @Parameters(
            index = "0",
            paramLabel = "IN",
            description = "A WAV, FLAC, MP3, Ogg Vorbis, AIFF or AU file, or - for standard input.")
    Path input;

    @Parameters(index = "1", paramLabel = "OUT.icw", description = "Where to write.")
    Path output;

    @Mixin
    CodecOptions codec;

    @Option(
            names = "--for-release-1",
            description = "Write a file that release 1 can decode, which sounds worse at low bitrates.")
    boolean forRelease1;

    @Option(
            names = "--for-release-2",
            description = "Write a file that release 2 can decode, in which music sounds worse.")
    boolean forRelease2;

    @Option(
            names = "--effort",
            paramLabel = "full|quick|least",
            description = "Less is quicker and sounds worse (default: full).")
    Effort effort = Effort.FULL;

    @Override
    public Integer call() throws IOException {
        CodecSettings settings = codec.applyTo(CodecSettings.DEFAULT);
        PrintWriter err = spec.commandLine().getErr();
        try (AudioReader sound = AudioFile.open(input);
                OutputFile file = OutputFile.create(output, input)) {
            try (ProgressBar progress = ProgressBar.start(err, "Encoding", sound.frames())) {
                encode(sound, forOldestReader(settings), file.path(), progress);
            }
            file.commit();
            sound.notices().forEach(err::println);
        }
        return 0;
    }

    private CodecSettings forOldestReader(CodecSettings settings) {
        return forRelease1 ? settings.forRelease1() : forRelease2 ? settings.forRelease2() : settings;
    }

    private void encode(AudioReader sound, CodecSettings settings, Path draft, ProgressBar progress)
            throws IOException {
        int cores = Runtime.getRuntime().availableProcessors();
        ExecutorService workers = Daemons.pool("encode", Math.min(cores, IcwWriter.MAX_TASKS));
        try (OutputStream out = Files.newOutputStream(draft)) {
            IcwWriter writer = new IcwWriter(out, settings, sound.sampleRate(), sound.channels(), workers, effort);
            short[] block = new short[2 * READ_FRAMES];
            long done = 0;
            for (int frames = read(sound, block); frames >= 0; frames = read(sound, block)) {
                writer.write(block, frames);
                done += frames;
                progress.update(done);
            }
            writer.finish();
        } catch (IOException e) {
            throw FileErrors.writing(output, e);
        } finally {
            workers.shutdown();
        }
    }

    /** Unchecked, so that a failure to read is not reported as a failure to write. */
    private static int read(AudioReader sound, short[] block) {
        try {
            return sound.read(block, READ_FRAMES);
        } catch (IOException e) {
            throw new UncheckedIOException(e.getMessage(), e);
        }
    }
}
