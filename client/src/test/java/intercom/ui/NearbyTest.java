package intercom.ui;

import static intercom.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import intercom.audio.SoundSettings;
import intercom.call.Phone;
import intercom.call.Room;
import intercom.nearby.NearbyServer;
import intercom.net.Invitation;
import intercom.net.RoomRequest;
import intercom.net.RoomState.Stage;
import intercom.server.ServerOptions;
import intercom.server.SignalingServer;
import intercom.settings.Account;
import intercom.settings.NearbySettings.Consent;
import intercom.settings.Profile;
import intercom.settings.Settings;
import intercom.ui.internal.kit.Widgets;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import javafx.scene.control.TextField;
import javafx.scene.input.Clipboard;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The first run, Nearby and invitations. Every server that is joined is on loopback. */
@Tag("slow")
class NearbyTest extends WindowFixture {
    private static final String NAME_QUESTION = "What should others call you?";
    private static final String NETWORK_QUESTION = "Find others on this network?";
    private static final String AGREE = "Use the local network";

    private final FakeLocalNetwork network = new FakeLocalNetwork();

    @Test
    void theFirstRunAsksOnceAndUsesTheNetworkOnlyAfterAYes() {
        open(settings -> settings);
        user.type(NAME_QUESTION, "x".repeat(65));
        user.click(AGREE);
        user.seesWords("at most 64 characters");
        assertThat(network.uses).hasValue(0);

        user.type(NAME_QUESTION, "Kitchen");
        user.click(AGREE);
        user.sees("No server yet");
        eventually("the name shows", () -> user.textOf("#my-name").equals("Kitchen"));

        restart();
        user.sees("No server yet");
        user.seesNo(NETWORK_QUESTION);
        assertThat(user.textOf("#my-name")).isEqualTo("Kitchen");
    }

    @Test
    void aNoIsRememberedAndEvenHostingThenSendsNothing() {
        open(settings -> settings.withAccount(settings.account().withHosting(true)));
        user.click("No");
        user.seesNo(NETWORK_QUESTION);
        restart();
        user.sees("Online, hosting");
        user.seesNo(NETWORK_QUESTION);
        user.seesNo("Nearby");
        assertThat(me.settings().nearby().localNetwork()).isEqualTo(Consent.OFF);
        assertThat(network.uses).hasValue(0);
    }

    @Test
    void somebodyFromReleaseOneKeepsTheirNameAndIsAskedOnlyAboutTheNetwork() throws IOException {
        try (InputStream fixture = getClass().getResourceAsStream("/intercom/settings/release-1/settings.json")) {
            Files.copy(fixture, folder.resolve("settings.json"));
        }
        open(settings -> settings);
        user.sees(NETWORK_QUESTION);
        user.seesNo(NAME_QUESTION);
        Settings before = me.settings();
        user.click(AGREE);
        user.sees("Nearby");
        restart();
        assertThat(me.settings().withAppearance(before.appearance()))
                .isEqualTo(before.withNearby(before.nearby().withAgreed(true)));
    }

    @Test
    void aCallIsTakenWhileTheQuestionWaits() {
        open(settings -> settings.withAccount(Account.DEFAULT.withName("studio")));
        user.sees(NETWORK_QUESTION);
        callFrom("attic");
        user.click("Hang up");
        user.sees(NETWORK_QUESTION);
        assertThat(network.uses).hasValue(0);
    }

    @Test
    void aHostIsAnnouncedByNameUntilTheSwitchIsTurnedOff() {
        open(NearbyTest::agreed);
        user.sees("No server yet");
        assertThat(network.adverts).isEmpty();
        user.click("Host here");
        user.sees("Others here can join you");
        String id = network.adverts.get(0).id();
        int port = me.state().presence().server().port();
        assertThat(network.adverts.get(0).address().getPort()).isEqualTo(port);

        network.list(listed("Myself", "ws://" + id + ".intercom.local:" + port, port), listed("Hall", 9));
        user.sees("Hall");
        user.seesNo("Myself");

        user.click("Settings");
        user.enter("Your name", "office");
        eventually(
                "only the new name is announced",
                () -> network.adverts.stream()
                        .map(advert -> advert.name() + advert.id())
                        .toList()
                        .equals(List.of("office" + id)));

        user.click("Network");
        user.click(AGREE);
        eventually("nothing is sent", () -> network.adverts.isEmpty() && network.seekers.isEmpty());
        user.click("People");
        user.seesNo("Hall");
    }

    @Test
    void oneClickVisitsAServerAndAnotherGoesBackWithNothingLost() throws IOException {
        Account own = new Account("studio", "127.0.0.1:" + server("mine").port(), "mine", false);
        int hall = server("mine").port();
        network.list(listed("Hall", hall));
        open(settings -> agreed(settings).withAccount(own));
        user.click("Join Hall at 127.0.0.1:" + hall);

        // The two have the same password, so only one that was carried over would let us in.
        user.click("Change…");
        user.enter("Its password", "mine");
        user.sees("Online at Hall");
        network.list();
        restart();
        user.sees("Online at Hall");
        assertThat(me.state().presence().server().port()).isEqualTo(hall);

        user.click("Go back");
        user.sees("Online at 127.0.0.1");
        assertThat(me.settings().accountInUse()).isEqualTo(own);
    }

    @Test
    void pastingAMessageWithAnInvitationJoinsItsServerAndRoom() throws IOException {
        int port = server("").port();
        open(settings -> settings);
        paste("Come along:\nintercom:1:ws://127.0.0.1:" + port + "#Band+practice\nSee you");
        awaitRoom("Band practice");
        assertThat(me.state().presence().server().port()).isEqualTo(port);
        assertThat(network.uses).hasValue(0);
    }

    @Test
    void aTypedInvitationWaitsForTheServersPassword() throws IOException {
        open(NearbyTest::agreed);
        user.enter(
                "#name-to-call", "intercom:1:ws://127.0.0.1:" + server("sesame").port() + "#Band");
        user.click("Change…");
        user.enter("Its password", "sesame");
        awaitRoom("Band");
    }

    @Test
    void anInvitationThatIsDamagedOrWouldEndACallChangesNothing() {
        open(NearbyTest::agreed);
        paste("intercom:1:ws://127.0.0");
        user.seesWords("That invitation cannot be read");
        callFrom("attic");
        paste("intercom:1:ws://127.0.0.1:9");
        user.seesWords("Hang up before");
        assertThat(me.settings().nearby().away()).isFalse();
    }

    @Test
    void anInvitationToALockedRoomAsksForItsPasswordFirst() {
        open(NearbyTest::agreed);
        user.sees("Copy an invitation");
        paste(new Invitation(me.state().presence().server(), Optional.of("den"), true, true, Optional.empty())
                .toString());
        user.seesWords("This room has a password");
        assertThat(me.state().room()).isEmpty();
        user.enter("Room password", "sesame");
        awaitRoom("den");
        Room den = me.state().currentRoom().orElseThrow();
        assertThat(List.of(den.locked(), den.listed())).containsExactly(true, false);
    }

    @Test
    void anInvitationDoesNotTakeTheServerFromAHostsGuests() {
        open(settings ->
                agreed(settings).withAccount(Account.DEFAULT.withName("studio").withHosting(true)));
        user.sees("Online, hosting");
        join("attic");
        user.sees("Call attic");
        paste("intercom:1:ws://127.0.0.1:9");
        user.seesWords("Your guests would lose their server");
        assertThat(me.settings().nearby().away()).isFalse();
    }

    @Test
    void aHostsInvitationHasItsNetworkAddressAndRoomAndDoesNotLeadItAway() {
        open(NearbyTest::agreed);
        user.click("Copy an invitation");
        user.seesWords("Turn on Host others");
        user.click("Host here");
        user.sees("Online, hosting");
        me.joinRoom(RoomRequest.named("Band practice"));
        awaitRoom("Band practice");
        user.click("Copy an invitation");
        List<String> addresses = me.state().presence().hostAddresses();
        if (addresses.isEmpty()) {
            user.seesWords("nowhere to invite others to");
            return;
        }
        user.seesWords("Copied an invitation to Band practice");
        String copied = User.read(() -> Clipboard.getSystemClipboard().getString());
        assertThat(copied).isEqualTo("intercom:1:ws://" + addresses.get(0) + "#Band+practice");

        me.follow(new Invitation(Invitation.parse(copied).server(), Optional.of("Next door")));
        me.hangUp();
        awaitRoom("Next door");
        assertThat(me.state().presence().hosting()).isTrue();
    }

    private static Settings agreed(Settings settings) {
        return settings.withAccount(Account.DEFAULT.withName("studio"))
                .withNearby(settings.nearby().withAgreed(true));
    }

    private void open(UnaryOperator<Settings> change) {
        Profile profile = Profile.open(folder);
        profile.settings().update(settings -> change.apply(settings.withSound(SoundSettings.NO_DEVICES)));
        me = closedAfterwards(new Phone(Phone.Options.of(profile)
                .withSoundSystem(card)
                .withLocalPort(0)
                .withLocalNetwork(network)
                .withFirstRunQuestion()));
        user = closedAfterwards(new User(me, environment()));
    }

    private void restart() {
        user.close();
        me.close();
        assertThat(network.seekers).isEmpty();
        open(settings -> settings);
    }

    private void paste(String text) {
        TextField box = (TextField) user.control("#name-to-call");
        User.act(() -> {
            Widgets.copy(text);
            box.paste();
        });
    }

    private void awaitRoom(String name) {
        eventually(
                "we are in " + name,
                () -> me.state()
                        .currentRoom()
                        .filter(room -> room.name().equals(name) && room.stage() == Stage.OPEN)
                        .isPresent());
    }

    private SignalingServer server(String password) throws IOException {
        ServerOptions options = ServerOptions.on(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
        return closedAfterwards(
                SignalingServer.start(password.isEmpty() ? options : options.withPassword(password), event -> {}));
    }

    private static NearbyServer listed(String name, int port) {
        return listed(name, "ws://127.0.0.1:" + port, port);
    }

    private static NearbyServer listed(String name, String url, int port) {
        return new NearbyServer(name, url, List.of(new InetSocketAddress(InetAddress.getLoopbackAddress(), port)));
    }
}
