package intercom.settings;

import static org.assertj.core.api.Assertions.assertThat;

import intercom.audio.InputChannels;
import intercom.audio.SoundSettings;
import intercom.codec.CodecText;
import intercom.media.BufferMode;
import intercom.media.Preset;
import intercom.secure.PeerKey;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProfileTest {
    private static final PeerKey KEY = new PeerKey("ab".repeat(32));
    private static final PeerKey OTHER_KEY = new PeerKey("cd".repeat(32));

    @TempDir
    Path folder;

    @Test
    void theDraftOfAKilledProgramGoesWithTheNextSave() throws IOException {
        Path draft = Files.createTempFile(folder, ".settings.json", ".part");
        Profile profile = Profile.open(folder);
        profile.settings().update(settings -> settings.withChime(false));
        profile.save();

        assertThat(draft).doesNotExist();
    }

    @Test
    void versionOneOpensWhole() throws IOException {
        for (String name : List.of("settings.json", "contacts.json", "calls.json")) {
            try (InputStream fixture = getClass().getResourceAsStream("v1/" + name)) {
                Files.copy(fixture, folder.resolve(name));
            }
        }
        Profile profile = Profile.open(folder);
        Settings settings = profile.settings().get();
        assertThat(profile.problems()).isEmpty();
        assertThat(settings.account()).isEqualTo(new Account("küche", "wss://example.org:7443", "secret", true));
        assertThat(settings.sound()).isEqualTo(new SoundSettings("USB", "none", InputChannels.LEFT, false, true, 0.5));
        assertThat(CodecText.of(settings.media().codec()).values())
                .containsExactly("128", "512", "db4", "4", "full", "auto", "mst32", "huffman", "1,2,x", "snr");
        assertThat(settings.media().buffer()).isEqualTo(new BufferMode.Fixed(30));
        assertThat(List.of(
                        settings.media().adapt(),
                        settings.media().fec(),
                        settings.pushToTalk(),
                        settings.doNotDisturb()))
                .containsExactly(false, false, true, true);
        assertThat(settings.appearance()).isEqualTo(new Appearance(Appearance.Theme.DARK, 1000, 700));
        assertThat(profile.contacts().get().favourites()).containsExactly("Studio");
        assertThat(profile.contacts().get().answersAutomatically(" STUDIO", KEY))
                .isTrue();
        assertThat(profile.calls().get().calls())
                .containsExactly(
                        new CallLog.Entry("Studio", CallLog.Kind.MISSED, Instant.parse("2026-12-20T10:05:00Z"), 0),
                        new CallLog.Entry("Studio", CallLog.Kind.OUTGOING, Instant.parse("2026-12-20T10:00:00Z"), 61));
    }

    @Test
    void everyPresetSurvivesARestart() {
        for (Preset preset : Preset.values()) {
            Profile profile = Profile.open(folder);
            profile.settings().update(settings -> settings.withCodec(preset.codec()));
            profile.save();
            assertThat(Profile.open(folder).settings().get()).isEqualTo(Settings.DEFAULT.withCodec(preset.codec()));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{\"version\": 1, \"sound\": {|not JSON in UTF-8 at line 1",
                "''|no version",
                "[1]|no version",
                "{\"version\": 1, \"sound\": {\"volume\": 9}}|The volume must be between 0 and 2",
                "{\"version\": 1, \"sound\": {\"input\": null}}|sound.input",
                "{\"version\": 1, \"sound\": 3}|bad value for sound",
                "{\"version\": 1, \"media\": {\"codec\": \"bitrate=1\"}}|media.codec: the bitrate must be"
            })
    void aDamagedFileIsKeptAsideAndReported(String content, String cause) throws IOException {
        Files.writeString(folder.resolve("settings.json"), content);
        Profile profile = Profile.open(folder);
        assertThat(profile.settings().get()).isEqualTo(Settings.DEFAULT);
        assertThat(profile.problems()).singleElement().asString().contains(cause, "settings.json.damaged-1");
        assertThat(folder.resolve("settings.json.damaged-1")).hasContent(content);
    }

    @Test
    void aNewerVersionsFileIsLeftAlone() throws IOException {
        Path file = Files.writeString(folder.resolve("settings.json"), "{\"version\": 2}");
        Profile profile = Profile.open(folder);
        profile.settings().update(settings -> settings.withPushToTalk(true));
        profile.save();
        assertThat(file).hasContent("{\"version\": 2}");
        assertThat(profile.problems()).isNotEmpty().allMatch(problem -> problem.contains("newer version"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void anEditedFileMayBePartialAndKeepsKeysThatWeDoNotKnow(String charset) throws IOException {
        String edited = "\uFEFF{\"version\": 1,\r\n\"account\": {\"name\": \"küche\"}, \"note\": \"mine\"}";
        Path file = Files.write(folder.resolve("settings.json"), edited.getBytes(charset));
        Profile profile = Profile.open(folder);
        assertThat(profile.settings().get()).isEqualTo(Settings.DEFAULT.withAccount(Account.DEFAULT.withName("küche")));
        profile.settings().update(settings -> settings.withPushToTalk(true));
        profile.save();
        assertThat(file)
                .content(StandardCharsets.UTF_8)
                .contains("\"note\" : \"mine\"", "\"pushToTalk\" : true", "küche");
    }

    @Test
    void aFileInWindows1252IsReadAndOneInAnotherCodePageIsLeftAlone() throws IOException {
        String edited = "// mine\r\n{\"version\": 1, \"account\": {\"name\": \"%s\"},}";
        Path file = Files.write(
                folder.resolve("settings.json"), edited.formatted("küche").getBytes("windows-1252"));
        assertThat(Profile.open(folder).settings().get().account().name()).isEqualTo("küche");
        assertThat(Profile.open(folder).problems()).singleElement().asString().contains("Windows-1252");

        byte[] cyrillic = edited.formatted("кухня").getBytes("windows-1251");
        Files.write(file, cyrillic);
        Profile profile = Profile.open(folder);
        profile.settings().update(settings -> settings.withPushToTalk(true));
        profile.save();

        assertThat(profile.problems()).isNotEmpty().allMatch(problem -> problem.contains("encoding"));
        assertThat(file).hasBinaryContent(cyrillic);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{\"version\": 1, \"chime\": false, \"chime\": true}|a key twice, at line 1",
                "{\"version\": 1, \"sound\": {\"echo_cancel\": false}}|write 'echoCancel'"
            })
    void anEditThatHasNoEffectIsPointedOut(String content, String slip) throws IOException {
        Files.writeString(folder.resolve("settings.json"), content);
        Profile profile = Profile.open(folder);

        assertThat(profile.settings().get()).isEqualTo(Settings.DEFAULT);
        assertThat(profile.problems()).singleElement().asString().contains(slip);
    }

    @Test
    void instancesThatSaveAtOnceKeepEachOthersChanges() {
        List<Profile> instances =
                IntStream.range(0, 4).mapToObj(i -> Profile.open(folder)).toList();
        instances.get(0).settings().update(settings -> settings.withPushToTalk(true));
        instances.get(1).settings().update(settings -> settings.withDoNotDisturb(true));
        IntStream.range(0, 4).parallel().forEach(i -> {
            Profile profile = instances.get(i);
            profile.contacts().update(contacts -> contacts.withFavourite("room " + i, true));
            profile.calls()
                    .update(log ->
                            log.with(new CallLog.Entry("room", CallLog.Kind.MISSED, Instant.ofEpochSecond(i), 0)));
            profile.save();
        });
        Profile merged = Profile.open(folder);
        assertThat(merged.settings().get())
                .isEqualTo(Settings.DEFAULT.withPushToTalk(true).withDoNotDisturb(true));
        assertThat(merged.contacts().get().favourites()).hasSize(4);
        assertThat(merged.calls().get().calls()).hasSize(4);
        assertThat(instances)
                .allMatch(one ->
                        one.identity().publicKey().equals(merged.identity().publicKey()));

        merged.calls().update(log -> CallLog.EMPTY);
        merged.save();
        assertThat(Profile.open(folder).calls().get().calls()).isEmpty();
    }

    @Test
    void aFlagIsNotSaved() {
        Profile profile = Profile.open(folder);
        profile.settings().override(settings -> settings.withAccount(Account.DEFAULT.withName("today")));
        profile.settings().update(settings -> settings.withPushToTalk(true));
        profile.save();
        assertThat(Profile.open(folder).settings().get()).isEqualTo(Settings.DEFAULT.withPushToTalk(true));
    }

    @Test
    void autoAnswerIsTiedToAKey() {
        assertThat(Contacts.NONE.withAutoAnswer("door", true).get("door").autoAnswer())
                .isFalse();
        Contacts contacts = Contacts.NONE.withKey("door", KEY).withAutoAnswer("door", true);
        assertThat(contacts.answersAutomatically("Door", KEY)).isTrue();
        assertThat(contacts.answersAutomatically("door", OTHER_KEY)).isFalse();
        assertThat(contacts.keyChanged("door", OTHER_KEY)).isTrue();
        assertThat(contacts.withKey("door", OTHER_KEY).answersAutomatically("door", OTHER_KEY))
                .isFalse();
    }

    @Test
    void eachPlatformHasItsUsualFolder() {
        Path home = Path.of("home");
        assertThat(Profile.defaultFolder(name -> null, "Linux", home)).isEqualTo(Path.of("home/.config/intercom"));
        assertThat(Profile.defaultFolder(name -> null, "Mac OS X", home))
                .isEqualTo(Path.of("home/Library/Application Support/Intercom"));
        assertThat(Profile.defaultFolder(Map.of("APPDATA", "data")::get, "Windows 11", home))
                .isEqualTo(Path.of("data/Intercom"));
        assertThat(Profile.defaultFolder(Map.of("INTERCOM_HOME", "here")::get, "Linux", home))
                .isEqualTo(Path.of("here"));
    }
}
