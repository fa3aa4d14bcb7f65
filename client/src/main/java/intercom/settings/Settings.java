package intercom.settings;

import intercom.audio.SoundSettings;
import intercom.codec.CodecSettings;
import intercom.media.MediaSettings;
import intercom.net.ServerAddress;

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
        DesktopSettings desktop,
        NearbySettings nearby) {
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
                DesktopSettings.DEFAULT,
                NearbySettings.DEFAULT);
    }

    /** The account as it is during a visit, if there is one. The user's own stays as it was, to go back to. */
    public Account accountInUse() {
        return nearby.away() ? new Account(account.name(), nearby.visiting(), nearby.password(), false) : account;
    }

    /** Visits that server, or goes back if it is the user's own. {@code name} is empty unless it is listed nearby. */
    public Settings withVisit(ServerAddress server, String name) {
        String url = server.toString();
        return withNearby(url.equals(account.server()) ? nearby.withoutVisit() : nearby.withVisit(url, name));
    }

    public Settings withNearby(NearbySettings nearby) {
        return new Settings(
                account, sound, media, pushToTalk, doNotDisturb, appearance, chime, microphone, desktop, nearby);
    }

    public Settings withAccount(Account account) {
        return new Settings(
                account, sound, media, pushToTalk, doNotDisturb, appearance, chime, microphone, desktop, nearby);
    }

    public Settings withSound(SoundSettings sound) {
        return new Settings(
                account, sound, media, pushToTalk, doNotDisturb, appearance, chime, microphone, desktop, nearby);
    }

    public Settings withMedia(MediaSettings media) {
        return new Settings(
                account, sound, media, pushToTalk, doNotDisturb, appearance, chime, microphone, desktop, nearby);
    }

    public Settings withCodec(CodecSettings codec) {
        return withMedia(media.withCodec(codec));
    }

    public Settings withPushToTalk(boolean pushToTalk) {
        return new Settings(
                account, sound, media, pushToTalk, doNotDisturb, appearance, chime, microphone, desktop, nearby);
    }

    public Settings withDoNotDisturb(boolean doNotDisturb) {
        return new Settings(
                account, sound, media, pushToTalk, doNotDisturb, appearance, chime, microphone, desktop, nearby);
    }

    public Settings withAppearance(Appearance appearance) {
        return new Settings(
                account, sound, media, pushToTalk, doNotDisturb, appearance, chime, microphone, desktop, nearby);
    }

    /** Whether a chime tells the room that a call was answered automatically, and that a call has ended. */
    public Settings withChime(boolean chime) {
        return new Settings(
                account, sound, media, pushToTalk, doNotDisturb, appearance, chime, microphone, desktop, nearby);
    }

    public Settings withMicrophone(MicrophoneSettings microphone) {
        return new Settings(
                account, sound, media, pushToTalk, doNotDisturb, appearance, chime, microphone, desktop, nearby);
    }

    public Settings withDesktop(DesktopSettings desktop) {
        return new Settings(
                account, sound, media, pushToTalk, doNotDisturb, appearance, chime, microphone, desktop, nearby);
    }
}
