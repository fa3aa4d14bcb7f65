package intercom.audio;

/** A copy of {@link SoundSettings} that can be changed, so that each of its withers names only its own part. */
final class SoundSettingsDraft {
    String input;
    String output;
    InputChannels inputChannels;
    boolean echoCancel;
    boolean noiseSuppression;
    double volume;
    SoundBackend backend;
    boolean jackConnect;
    ChannelChoice channelChoice;
    boolean autoGain;

    SoundSettingsDraft(SoundSettings from) {
        input = from.input();
        output = from.output();
        inputChannels = from.inputChannels();
        echoCancel = from.echoCancel();
        noiseSuppression = from.noiseSuppression();
        volume = from.volume();
        backend = from.backend();
        jackConnect = from.jackConnect();
        channelChoice = from.channelChoice();
        autoGain = from.autoGain();
    }

    SoundSettings build() {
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
                autoGain);
    }
}
