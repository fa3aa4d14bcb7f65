package intercom.cli;

import intercom.audio.CleanedSound;
import intercom.audio.Sound;
import intercom.audio.SoundSettings;
import intercom.audio.file.AudioFile;
import intercom.audio.file.AudioReader;
import intercom.audio.file.OutputFile;
import intercom.audio.file.WavWriter;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "clean",
        description = "Removes echo and noise from a microphone's recording, as a call would.",
        mixinStandardHelpOptions = true,
        sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class CleanCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(index = "0", paramLabel = "HEARD", description = "What the microphone heard, or - for standard input.")
    private Path heard;

    @Parameters(index = "1", paramLabel = "OUT.wav", description = "Where to write. It lines up with HEARD.")
    private Path output;

    @Option(
            names = "--played",
            paramLabel = "FILE",
            description = "What the loudspeaker played meanwhile, from the same moment on.")
    private @Nullable Path played;

    @Mixin
    private final CleaningOptions cleaning = new CleaningOptions();

    @Override
    public Integer call() throws IOException {
        SoundSettings settings = cleaning.applyTo(SoundSettings.DEFAULT);
        if (played == null && settings.echoCancel() && !settings.noiseSuppression() && !settings.autoGain()) {
            throw new ParameterException(
                    spec.commandLine(), "name what the loudspeaker played with --played, or there is no echo to find");
        }
        if (heard.toString().equals("-") && heard.equals(played)) {
            throw new ParameterException(spec.commandLine(), "only one of HEARD and --played can be standard input");
        }
        PrintWriter err = spec.commandLine().getErr();
        try (AudioReader microphone = AudioFile.open(heard);
                AudioReader loudspeaker = played == null ? null : AudioFile.open(played);
                OutputFile file = OutputFile.create(output, heard, played == null ? heard : played)) {
            CleanedSound cleaned = new CleanedSound(microphone, loudspeaker, settings);
            write(AudioFile.resampled(cleaned, microphone.sampleRate()), file, err);
            file.commit();
            cleaned.notices().forEach(err::println);
        }
        return 0;
    }

    private static void write(AudioReader sound, OutputFile file, PrintWriter err) throws IOException {
        try (ProgressBar progress = ProgressBar.start(err, "Cleaning", sound.frames());
                WavWriter wav = new WavWriter(file, sound.sampleRate(), sound.channels())) {
            short[] block = Sound.newBlock();
            long done = 0;
            int frames;
            while ((frames = sound.read(block, Sound.MAX_BLOCK_FRAMES)) >= 0) {
                wav.write(block, frames);
                done += frames;
                progress.update(done);
            }
        }
    }
}
