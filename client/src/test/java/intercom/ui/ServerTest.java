package intercom.ui;

import static intercom.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import intercom.call.Phone;
import intercom.server.ServerOptions;
import intercom.server.SignalingServer;
import intercom.signal.Protocol;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.util.List;
import javafx.scene.control.CheckBox;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class ServerTest extends WindowFixture {
    private static final String REGISTER = "{\"type\":\"register\",\"version\":%s,\"name\":\"guest %s\"}";

    @Test
    void aBadAddressAndAWrongPasswordAreEachExplainedAndCanBeMended() throws IOException {
        ServerOptions options = ServerOptions.on(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
        SignalingServer server = closedAfterwards(SignalingServer.start(options.withPassword("sesame"), event -> {}));
        openWindow();
        user.sees("Online on this computer");
        user.click("Join or host");
        user.enter("Address", "127.0.0.1:port");
        user.seesWords("That is not a server address");
        user.enter("Address", " 127.0.0.1:" + server.port());
        user.seesNo("That is not a server address");
        user.sees("Not connected");
        user.seesWords("password");
        user.sees("Try again");
        user.enter("Password", "sesame");
        user.sees("Online at 127.0.0.1");
        user.seesNo("Try again");

        user.click("Settings");
        user.enter("Your name", "x".repeat(65));
        user.seesWords("at most 64 characters");
        user.enter("Your name", "office");
        eventually("the new name shows", () -> user.textOf("#my-name").equals("office"));
        server.close();
        user.sees("Offline, trying again…");
    }

    @Test
    void hostingIsOffUntilSwitchedOnAndThenSaysWhereToJoin() {
        openWindow();
        assertThat(me.state().presence().hostAddresses()).isEmpty();
        user.click("Network");
        user.click("Host others");
        eventually("the phone hosts", () -> me.state().settings().account().hosting());
        eventually("the server admits others", () -> me.state().presence().hosting());
        List<String> addresses = me.state().presence().hostAddresses();
        user.seesWords(addresses.isEmpty() ? "not on a network" : addresses.get(0));
    }

    @Test
    void theSwitchStaysOffWhenHostingFails() throws IOException {
        SignalingServer server = closedAfterwards(SignalingServer.start(
                ServerOptions.on(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0)), event -> {}));
        openWindow(settings -> settings.withAccount(settings.account().withServer("127.0.0.1:" + server.port())));
        user.click("Network");
        user.click("Host others");
        user.seesWords("Hosting is off while a server is set");
        assertThat(User.read(((CheckBox) user.control("Host others"))::isSelected))
                .isFalse();
        user.click("Stop trying");
        user.seesNo("Hosting is off");
        assertThat(me.settings().account().hosting()).isFalse();
    }

    @Test
    void aLargeRosterIsSearchedAndFavouritesStayOnTop() {
        openWindow();
        Phone workshop = join("workshop");
        HttpClient client = HttpClient.newHttpClient();
        URI server = URI.create(me.state().presence().server().toString());
        for (int i = 0; i < 210; i++) {
            WebSocket guest = client.newWebSocketBuilder()
                    .buildAsync(server, new WebSocket.Listener() {})
                    .join();
            closedAfterwards(guest::abort);
            guest.sendText(REGISTER.formatted(Protocol.VERSION, i), true).join();
        }
        user.sees("Online · 212");
        user.seesWords("These are the first");

        user.type("#name-to-call", "WORK");
        user.click("workshop, Online");
        user.click("Favourite workshop");
        user.type("#name-to-call", "");
        user.sees("workshop, Favourite");
        workshop.close();
        user.type("#name-to-call", "workshop");
        user.sees("workshop, Offline");
        user.type("#name-to-call", "nobody");
        user.sees("Nobody online has that name.");
    }
}
