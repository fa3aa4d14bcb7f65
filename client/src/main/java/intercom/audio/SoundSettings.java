package intercom.audio;

/**
 * The user's choices of devices and of what happens to their sound.
 *
 * @param input part of a device's name, {@link SoundSystem#DEFAULT} or {@link SoundSystem#NONE}; likewise output
 * @param echoCancel acts only while input and output are both devices; off is the headphones setting
 * @param volume the loudspeaker's gain, where 1 leaves the sound as it is
 * @param jackConnect whether JACK's ports are wired to the chosen devices, or left to the user
 * @param channelChoice which of the input's channels are the two that {@code inputChannels} then acts on
 * @param autoGain whether a far or loud voice is brought to an even level
 * @param outputChannels which of the output device's channels play
 */
public record SoundSettings(
        String input,
        String output,
        InputChannels inputChannels,
        boolean echoCancel,
        boolean noiseSuppression,
        double volume,
        SoundBackend backend,
        boolean jackConnect,
        ChannelChoice channelChoice,
        boolean autoGain,
        ChannelChoice outputChannels) {
    public static final double MAX_VOLUME = 2;
    public static final SoundSettings DEFAULT =
            new SoundSettings(SoundSystem.DEFAULT, SoundSystem.DEFAULT, InputChannels.STEREO, true, false, 1);
    public static final SoundSettings NO_DEVICES =
            DEFAULT.withInput(SoundSystem.NONE).withOutput(SoundSystem.NONE);

    public SoundSettings {
        if (!(volume >= 0 && volume <= MAX_VOLUME)) {
            throw new IllegalArgumentException("The volume must be between 0 and 2, not " + volume + ".");
        }
    }

    public SoundSettings(
            String input,
            String output,
            InputChannels inputChannels,
            boolean echoCancel,
            boolean noiseSuppression,
            double volume) {
        this(
                input,
                output,
                inputChannels,
                echoCancel,
                noiseSuppression,
                volume,
                SoundBackend.AUTO,
                true,
                ChannelChoice.USUAL);
    }

    public SoundSettings(
            String input,
            String output,
            InputChannels inputChannels,
            boolean echoCancel,
            boolean noiseSuppression,
            double volume,
            SoundBackend backend,
            boolean jackConnect,
            ChannelChoice channelChoice) {
        this(
                input,
                output,
                inputChannels,
                echoCancel,
                noiseSuppression,
                volume,
                backend,
                jackConnect,
                channelChoice,
                false,
                ChannelChoice.USUAL);
    }

    public SoundSettings withBackend(SoundBackend backend) {
        return new SoundSettings(
                input,
                output,
                inputChannels,
                echoCancel,
                noiseSuppression,
                volume,
                backend,
                jackConnect,
                channelChoice,
                autoGain,
                outputChannels);
    }

    public SoundSettings withJackConnect(boolean jackConnect) {
        return new SoundSettings(
                input,
                output,
                inputChannels,
                echoCancel,
                noiseSuppression,
                volume,
                backend,
                jackConnect,
                channelChoice,
                autoGain,
                outputChannels);
    }

    public SoundSettings withInput(String input) {
        return new SoundSettings(
                input,
                output,
                inputChannels,
                echoCancel,
                noiseSuppression,
                volume,
                backend,
                jackConnect,
                channelChoice,
                autoGain,
                outputChannels);
    }

    public SoundSettings withOutput(String output) {
        return new SoundSettings(
                input,
                output,
                inputChannels,
                echoCancel,
                noiseSuppression,
                volume,
                backend,
                jackConnect,
                channelChoice,
                autoGain,
                outputChannels);
    }

    public SoundSettings withInputChannels(InputChannels inputChannels) {
        return new SoundSettings(
                input,
                output,
                inputChannels,
                echoCancel,
                noiseSuppression,
                volume,
                backend,
                jackConnect,
                channelChoice,
                autoGain,
                outputChannels);
    }

    public SoundSettings withEchoCancel(boolean echoCancel) {
        return new SoundSettings(
                input,
                output,
                inputChannels,
                echoCancel,
                noiseSuppression,
                volume,
                backend,
                jackConnect,
                channelChoice,
                autoGain,
                outputChannels);
    }

    public SoundSettings withNoiseSuppression(boolean noiseSuppression) {
        return new SoundSettings(
                input,
                output,
                inputChannels,
                echoCancel,
                noiseSuppression,
                volume,
                backend,
                jackConnect,
                channelChoice,
                autoGain,
                outputChannels);
    }

    public SoundSettings withAutoGain(boolean autoGain) {
        return new SoundSettings(
                input,
                output,
                inputChannels,
                echoCancel,
                noiseSuppression,
                volume,
                backend,
                jackConnect,
                channelChoice,
                autoGain,
                outputChannels);
    }

    public SoundSettings withVolume(double volume) {
        return new SoundSettings(
                input,
                output,
                inputChannels,
                echoCancel,
                noiseSuppression,
                volume,
                backend,
                jackConnect,
                channelChoice,
                autoGain,
                outputChannels);
    }

    public SoundSettings withChannelChoice(ChannelChoice channelChoice) {
        return new SoundSettings(
                input,
                output,
                inputChannels,
                echoCancel,
                noiseSuppression,
                volume,
                backend,
                jackConnect,
                channelChoice,
                autoGain,
                outputChannels);
    }

    public SoundSettings withOutputChannels(ChannelChoice outputChannels) {
        return new SoundSettings(
                input,
                output,
                inputChannels,
                echoCancel,
                noiseSuppression,
                volume,
                backend,
                jackConnect,
                channelChoice,
                autoGain,
                outputChannels);
    }
}
