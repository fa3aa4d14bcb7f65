package intercom.settings;

import intercom.audio.SoundSettings;
import intercom.codec.CodecSettings;
import intercom.media.MediaSettings;

/** Everything that the user has chosen. The names here and in the parts are the keys of {@code settings.json}. */
public record Settings(
        Account account,
        SoundSettings sound,
        MediaSettings media,
        boolean pushToTalk,
        boolean doNotDisturb,
        Appearance appearance,
        boolean chime,
        MicrophoneSettings microphone,
        DesktopSettings desktop) {
    public static final Settings DEFAULT = new Settings(
            Account.DEFAULT, SoundSettings.DEFAULT, MediaSettings.DEFAULT, false, false, Appearance.DEFAULT);

    public Settings(
            Account account,
            SoundSettings sound,
            MediaSettings media,
            boolean pushToTalk,
            boolean doNotDisturb,
            Appearance appearance) {
        this(
                account,
                sound,
                media,
                pushToTalk,
                doNotDisturb,
                appearance,
                true,
                MicrophoneSettings.DEFAULT,
                DesktopSettings.DEFAULT);
    }

    public Settings withAccount(Account account) {
        return new Settings(account, sound, media, pushToTalk, doNotDisturb, appearance, chime, microphone, desktop);
    }

    public Settings withSound(SoundSettings sound) {
        return new Settings(account, sound, media, pushToTalk, doNotDisturb, appearance, chime, microphone, desktop);
    }

    public Settings withMedia(MediaSettings media) {
        return new Settings(account, sound, media, pushToTalk, doNotDisturb, appearance, chime, microphone, desktop);
    }

    public Settings withCodec(CodecSettings codec) {
        return withMedia(media.withCodec(codec));
    }

    public Settings withPushToTalk(boolean pushToTalk) {
        return new Settings(account, sound, media, pushToTalk, doNotDisturb, appearance, chime, microphone, desktop);
    }

    public Settings withDoNotDisturb(boolean doNotDisturb) {
        return new Settings(account, sound, media, pushToTalk, doNotDisturb, appearance, chime, microphone, desktop);
    }

    public Settings withAppearance(Appearance appearance) {
        return new Settings(account, sound, media, pushToTalk, doNotDisturb, appearance, chime, microphone, desktop);
    }

    /** Whether a chime tells the room that a call was answered automatically, and that a call has ended. */
    public Settings withChime(boolean chime) {
        return new Settings(account, sound, media, pushToTalk, doNotDisturb, appearance, chime, microphone, desktop);
    }

    public Settings withMicrophone(MicrophoneSettings microphone) {
        return new Settings(account, sound, media, pushToTalk, doNotDisturb, appearance, chime, microphone, desktop);
    }

    public Settings withDesktop(DesktopSettings desktop) {
        return new Settings(account, sound, media, pushToTalk, doNotDisturb, appearance, chime, microphone, desktop);
    }
}
