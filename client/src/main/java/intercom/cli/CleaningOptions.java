package intercom.cli;

import intercom.audio.SoundSettings;
import intercom.cli.SoundOptions.OnOff;
import picocli.CommandLine.Option;

/** The flags that say what is done to the microphone's sound, in a call and by {@code clean}. */
final class CleaningOptions {
    @Option(
            names = "--echo-cancel",
            paramLabel = "on|off",
            description = "Remove the loudspeaker's sound from the microphone's (default: on).")
    private OnOff echoCancel = OnOff.on;

    @Option(
            names = "--noise-suppression",
            paramLabel = "on|off",
            description = "Turn down all but speech (default: off).")
    private OnOff noiseSuppression = OnOff.off;

    @Option(
            names = "--auto-gain",
            paramLabel = "on|off",
            description = "Bring a far or loud voice to an even level (default: off).")
    private OnOff autoGain = OnOff.off;

    SoundSettings applyTo(SoundSettings settings) {
        return settings.withEchoCancel(echoCancel == OnOff.on)
                .withNoiseSuppression(noiseSuppression == OnOff.on)
                .withAutoGain(autoGain == OnOff.on);
    }
}
