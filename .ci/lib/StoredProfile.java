import intercom.audio.InputChannels;
import intercom.audio.SoundSettings;
import intercom.codec.CodecSettings;
import intercom.codec.CodecText;
import intercom.media.BufferMode;
import intercom.media.MediaSettings;
import intercom.secure.PeerKey;
import intercom.settings.Account;
import intercom.settings.Appearance;
import intercom.settings.CallLog;
import intercom.settings.Contacts;
import intercom.settings.Profile;
import intercom.settings.Settings;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * {@code StoredProfile write|check FOLDER}: one build writes profiles, and another checks that they open whole. Both
 * print the identities, for the caller to compare. It uses only the API of release 1, so it runs on every build.
 */
final class StoredProfile {
    /** Between them, the profiles take each setting away from its default and spell every kind of rate. */
    private static final List<Settings> SETTINGS = List.of(
            new Settings(
                    new Account("k\u00fcche", "wss://example.org:7443", "secret", true),
                    new SoundSettings("USB", "none", InputChannels.LEFT, false, true, 0.5),
                    new MediaSettings(
                            codec(Map.of("bitrate", "96", "chunk", "512", "tuning", "snr")),
                            false,
                            true,
                            BufferMode.parse("30")),
                    true,
                    false,
                    new Appearance(Appearance.Theme.DARK, 1000, 700)),
            new Settings(
                    Account.DEFAULT,
                    SoundSettings.DEFAULT.withInputChannels(InputChannels.RIGHT),
                    new MediaSettings(
                            codec(Map.of(
                                    "step", "12.5",
                                    "wavelet", "sym4",
                                    "levels", "3",
                                    "overlap", "trimmed",
                                    "overlap-frames", "64",
                                    "stereo", "mst16",
                                    "entropy", "deflate",
                                    "band-steps", "1,1.5,2,x")),
                            true,
                            false,
                            BufferMode.AUTOMATIC),
                    false,
                    true,
                    Appearance.DEFAULT),
            Settings.DEFAULT
                    .withSound(SoundSettings.DEFAULT.withInputChannels(InputChannels.MIX))
                    .withCodec(codec(Map.of("lossless", ""))));

    private static final Contacts CONTACTS = Contacts.NONE
            .withKey("Studio", new PeerKey("ab".repeat(32)))
            .withAutoAnswer("Studio", true)
            .withFavourite("Never called", true);

    private static final CallLog CALLS = new CallLog(Stream.of(
                    call(CallLog.Kind.OUTGOING, 1, 61),
                    call(CallLog.Kind.UNANSWERED, 2, 0),
                    call(CallLog.Kind.INCOMING, 3, 3600),
                    call(CallLog.Kind.DECLINED, 4, 0),
                    call(CallLog.Kind.MISSED, 5, 0))
            .toList());

    public static void main(String[] arguments) {
        for (int i = 0; i < SETTINGS.size(); i++) {
            Settings settings = SETTINGS.get(i);
            Profile profile = Profile.open(Path.of(arguments[1], "profile-" + i));
            if (arguments[0].equals("write")) {
                profile.settings().update(before -> settings);
                profile.contacts().update(before -> CONTACTS);
                profile.calls().update(before -> CALLS);
                profile.save();
            }
            expect(List.of(), profile.problems());
            expect(settings, profile.settings().get());
            expect(CONTACTS, profile.contacts().get());
            expect(CALLS, profile.calls().get());
            System.out.println(profile.identity().publicKey().hex() + " " + profile.identity().secretFor("a purpose"));
        }
    }

    private static CodecSettings codec(Map<String, String> options) {
        return CodecText.apply(CodecSettings.DEFAULT, options);
    }

    private static CallLog.Entry call(CallLog.Kind kind, int day, long seconds) {
        return new CallLog.Entry("Studio", kind, Instant.parse("2026-01-0" + day + "T10:00:00.123456Z"), seconds);
    }

    private static void expect(Object expected, Object found) {
        if (!expected.equals(found)) {
            throw new AssertionError("Expected " + expected + "\nbut found " + found);
        }
    }
}
