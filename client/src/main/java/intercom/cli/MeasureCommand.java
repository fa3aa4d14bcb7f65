package intercom.cli;

import intercom.audio.DeviceDelay;
import intercom.audio.SoundEngine;
import intercom.audio.SoundSettings;
import intercom.audio.SoundSystem;
import intercom.audio.file.OutputFile;
import intercom.internal.message.MessageCode;
import intercom.settings.Profile;
import intercom.settings.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "measure",
        description = {
            "Times a test sound from the loudspeaker back to the microphone.",
            "The result is kept for this pair of devices, and corrects the delay that calls show."
        },
        mixinStandardHelpOptions = true,
        sortOptions = false)
final class MeasureCommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init") // picocli sets it.
    private CommandSpec spec;

    @Option(names = "--input", paramLabel = "DEVICE", description = "Part of a microphone's name, or default.")
    private String input = SoundSystem.DEFAULT;

    @Option(names = "--output", paramLabel = "DEVICE", description = "Part of a loudspeaker's name, or default.")
    private String output = SoundSystem.DEFAULT;

    @Option(names = "--report", paramLabel = "F.json", description = "Write the result.")
    private @Nullable Path report;

    @Mixin
    private final BackendOptions backend = new BackendOptions();

    @Override
    public Integer call() throws IOException {
        if (report != null) {
            OutputFile.create(report).close();
        }
        Narrator narrator =
                new Narrator(spec.commandLine().getOut(), spec.commandLine().getErr());
        Profile profile = Profile.forScript(Profile.defaultFolder(), Settings.DEFAULT);
        SoundSettings devices =
                backend.applyTo(SoundSettings.DEFAULT.withInput(input).withOutput(output));
        DeviceDelay delay;
        try (SoundEngine engine = new SoundEngine(SoundSystem.best(), profile.devices())) {
            narrator.tell(MessageCode.LISTENING_FOR_TEST_SOUNDS.with());
            delay = engine.measureDelay(devices, () -> true);
            engine.fallback().ifPresent(narrator::warn);
        }
        profile.save();
        narrator.tell(MessageCode.MEASURED_DELAY.with(delay.describe()));
        profile.problems().forEach(narrator::warn);
        if (report != null) {
            JsonReport result = new JsonReport();
            result.json()
                    .put("roundTripMs", JsonReport.round(delay.roundTripMs()))
                    .put("estimatedMs", JsonReport.round(delay.estimatedMs()));
            result.write(report);
        }
        return 0;
    }
}
