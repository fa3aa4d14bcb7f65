package intercom.settings;

import static org.assertj.core.api.Assertions.assertThat;

import intercom.net.ServerAddress;
import intercom.secure.PeerKey;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AddressBookTest {
    private static final ServerAddress HOME = ServerAddress.parse("localhost");
    private static final ServerAddress FRIENDS = ServerAddress.parse("wss://example.org");
    private static final PeerKey KEY = new PeerKey("ab".repeat(32));
    private static final PeerKey OTHER_KEY = new PeerKey("cd".repeat(32));

    @TempDir
    Path folder;

    private Path copy(String fixture) throws IOException {
        Path file = folder.resolve(Path.of(fixture).getFileName());
        try (InputStream content = getClass().getResourceAsStream(fixture)) {
            Files.copy(content, file);
        }
        return file;
    }

    private Contacts on(ServerAddress server) {
        return Profile.open(folder).addressBook().on(server);
    }

    private void save(ServerAddress server, UnaryOperator<Contacts> change) {
        Profile profile = Profile.open(folder);
        profile.addressBook().update(server, change);
        profile.save();
    }

    @Test
    void versionOneOpensWhole() throws IOException {
        copy("v1/keys.json");

        assertThat(on(HOME).answersAutomatically("studio", KEY)).isTrue();
        assertThat(on(FRIENDS).get("studio")).isEqualTo(new Contacts.Contact("Studio", OTHER_KEY.hex(), false, false));
    }

    @Test
    void oneNameMayHaveAnotherKeyOnAnotherServer() {
        save(HOME, contacts -> contacts.withKey("echo", KEY).withFavourite("echo", true));

        assertThat(on(FRIENDS).keyChanged("echo", OTHER_KEY)).isFalse();
        assertThat(on(FRIENDS).favourites()).containsExactly("echo");
        assertThat(on(ServerAddress.parse("ws://127.0.0.1:7400/")).keyChanged("echo", OTHER_KEY))
                .isTrue();
    }

    @Test
    void releaseOnesKeysProtectOnEveryServerAndItsFileStaysAsItWas() throws IOException {
        Path file = copy("release-1/contacts.json");
        String written = Files.readString(file);
        assertThat(on(HOME))
                .isEqualTo(on(FRIENDS))
                .isEqualTo(Profile.open(folder).contacts().get());

        save(FRIENDS, contacts -> contacts.withKey("Studio", OTHER_KEY));

        assertThat(on(HOME).answersAutomatically("studio", KEY)).isTrue();
        assertThat(on(HOME).keyChanged("studio", OTHER_KEY)).isTrue();
        assertThat(on(FRIENDS).keyChanged("studio", KEY)).isTrue();
        assertThat(on(FRIENDS).get("studio").autoAnswer()).isFalse();
        assertThat(file).hasContent(written);
    }

    @Test
    void whatIsTakenAwayIsAlsoGoneForReleaseOne() throws IOException {
        copy("release-1/contacts.json");

        save(HOME, contacts -> contacts.withAutoAnswer("studio", false));
        assertThat(Profile.open(folder).contacts().get().get("studio").autoAnswer())
                .isFalse();
        save(HOME, contacts -> contacts.withKey("studio", OTHER_KEY));
        save(HOME, contacts -> contacts.withoutKey("studio"));

        assertThat(Profile.open(folder).addressBook().all()).isEmpty();
    }

    @Test
    void onesOwnEchoFromReleaseOneRaisesNoAlarmOnAFriendsServer() {
        Profile profile = Profile.open(folder);
        profile.contacts()
                .update(contacts -> contacts.withKey("echo", profile.identity().publicKey()));

        assertThat(profile.addressBook().on(FRIENDS).keyChanged("echo", KEY)).isFalse();
        assertThat(profile.addressBook().on(HOME).keyChanged("echo", KEY)).isTrue();
    }

    @Test
    void aNameThatReleaseOneFoldedLessKeepsItsKeyButDisplacesNobody() {
        String unseen = Character.toString(0xE0100);
        Contacts contacts = new Contacts(Map.of(
                "ann",
                new Contacts.Contact("ann", KEY.hex(), false, false),
                "ann" + unseen,
                new Contacts.Contact("ann" + unseen, OTHER_KEY.hex(), false, false),
                "葛" + unseen,
                new Contacts.Contact("葛" + unseen, KEY.hex(), false, false)));

        assertThat(contacts.keyChanged("ann", OTHER_KEY)).isTrue();
        assertThat(contacts.keyChanged("葛" + unseen, OTHER_KEY)).isTrue();
    }

    @Test
    void aRunningInstanceFollowsOthersButNotAnAccidentToTheFile() throws IOException {
        Profile running = Profile.open(folder);
        save(HOME, contacts -> contacts.withKey("ann", KEY).withKey("bob", KEY));
        running.save();
        save(HOME, contacts -> contacts.withoutKey("bob"));
        running.save();
        Files.writeString(folder.resolve("keys.json"), "{");
        running.save();

        assertThat(running.addressBook().all()).extracting(TrustedKey::name).containsExactly("ann");
    }

    @Test
    void ofTwoFirstKeysSavedAtOnceTheEarlierHolds() {
        Profile late = Profile.open(folder);
        save(HOME, contacts -> contacts.withKey("ann", KEY));
        late.addressBook().update(HOME, contacts -> contacts.withKey("ann", OTHER_KEY));
        late.save();

        assertThat(late.addressBook().on(HOME).get("ann").trustedKey()).contains(KEY);
    }
}
