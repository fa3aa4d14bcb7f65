package intercom.remote.internal.phones;

import static intercom.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.fasterxml.jackson.databind.JsonNode;
import intercom.call.Household;
import intercom.call.Phone;
import intercom.media.MediaSettings;
import intercom.net.CallState;
import intercom.net.RoomRequest;
import intercom.remote.WebClient;
import intercom.remote.WebClient.Connection;
import intercom.remote.internal.tls.HostCertificate;
import intercom.remote.internal.tls.OwnCertificate;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class PhoneHostTest {
    private static final int MAX_LEGS = 2;

    private final Household house = new Household();

    @TempDir
    Path folder;

    private PhoneHost host;
    private volatile PhoneHost.View view;
    private String origin;
    private WebClient page;

    @BeforeEach
    void start() throws Exception {
        host = open(OwnCertificate.NONE, folder);
        origin = link().url().replaceFirst("/#.*", "");
        page = WebClient.trusting(folder.resolve("certificate.crt"), origin, "Origin", origin);
    }

    @AfterEach
    void stop() {
        host.close();
        house.close();
    }

    @Test
    void aPhoneKeepsItsOwnKeyAcrossARestart() throws Exception {
        String cookie = join("ann");
        String key = online(cookie).state().get("key").asText();
        assertThat(online(join("bob")).state().get("key").asText()).isNotEqualTo(key);
        assertThatThrownBy(() -> open(OwnCertificate.NONE, folder)).hasMessageContaining("Another Intercom");
        String open = link().ticket();

        host.close();
        start();

        assertThat(online(cookie).state().get("key").asText()).isEqualTo(key);
        assertThat(page.post("/v1/link", open).statusCode()).isEqualTo(400);
        eventually(
                "the list says who is here",
                () -> view.phones()
                        .equals(List.of(new PhoneHost.Listed("ann", true), new PhoneHost.Listed("bob", false))));
    }

    @Test
    void aPhoneCanTouchNoFileDeviceOrServer() throws Exception {
        Connection ann = online(join("ann"));
        for (String line : List.of(
                "record " + folder.resolve("taken.wav"),
                "play /etc/passwd",
                "follow intercom:1:ws://127.0.0.1:1",
                "input default",
                "noise-suppression on",
                "wavelet db20",
                "impair loss 5",
                "invite",
                "measure")) {
            assertThat(ann.run(line).get("reason").asText()).as(line).isEqualTo("a phone cannot use that line");
        }
        assertThat(ann.run("bitrate 64").get("ok").asBoolean()).isTrue();
        assertThat(online(join("bob")).state().at("/codec/bitrate").asInt()).isEqualTo(192);
        assertThat(page.post("/v1/command", "mute").statusCode()).isEqualTo(404);
        for (String path :
                List.of("/phones.json", "/certificate.p12", "/../ui/intercom.css", "/%2e%2e/ui/intercom.css")) {
            assertThat(page.get(path).statusCode()).as(path).isIn(400, 404);
        }
    }

    @Test
    void onlyTheHostsOwnPageGetsIn() throws Exception {
        String cookie = join("ann");
        for (String elsewhere : List.of("https://example.org", "https://127.0.0.1:1", "null")) {
            WebClient other = page.withHeaders("Origin", elsewhere, "Cookie", cookie);
            assertThatThrownBy(() -> other.connect("/v1/socket")).hasMessageContaining("403");
            assertThat(other.post("/v1/join", link().ticket() + " eve").statusCode())
                    .isEqualTo(403);
        }
        assertThat(page.connect("/v1/socket").closed.join()).startsWith("4003");
        assertThat(connect(cookie.replaceFirst("=.", "=x")).closed.join()).startsWith("4003");
        assertThat(page.post("/v1/join", "0".repeat(32) + " eve").body()).contains(PhoneBook.LINK_CLOSED);
        assertThat(page.post("/v1/join", link().ticket() + " ECHO").body()).contains("is the host's");
        assertThat(page.post("/v1/join", link().ticket() + " a\nb").body()).contains("line breaks");
        online(cookie);
        assertThat(page.withHeaders("Origin", origin, "Cookie", cookie)
                        .post("/v1/name", "bob")
                        .body())
                .contains("only when the server refuses");
    }

    @Test
    void aRemovedPhoneIsHungUpAndLeavesNoKey() throws Exception {
        Phone desk = house.phone("desk", Phone.Options::withAnswerAll);
        String cookie = join("ann");
        Connection first = online(cookie);
        first.run("call desk");
        Household.await(desk, CallState.Connected.class);
        Connection second = online(cookie);
        assertThat(first.closed.join()).startsWith("4001");
        assertThat(second.state().at("/groups/0/name").asText()).isEqualTo("desk");

        remove("ann");

        assertThat(second.closed.join()).isEqualTo("4003 The host has removed this phone.");
        Household.await(desk, CallState.Ended.class);
        eventually(
                "its folder has gone", () -> folder.resolve("phones").toFile().list().length == 0);
        assertThat(connect(cookie).closed.join()).startsWith("4003");
    }

    @Test
    void aPhoneWhosePageWasClosedLeavesTheServer() throws Exception {
        Phone desk = house.phone("desk");
        Connection ann = online(join("ann"));
        Household.await(
                desk, "ann is listed", state -> state.presence().roster().online() == 1);
        ann.close();
        Household.await(desk, "ann has left", state -> state.presence().roster().online() == 0);
    }

    @Test
    void limitsAreRefusedWithTheirCause() throws Exception {
        List<Connection> all = new ArrayList<>();
        for (int number = 0; number < RunningPhones.MAX_AT_ONCE; number++) {
            all.add(online(join("phone " + number)));
        }
        assertThat(connect(join("last")).closed.join()).startsWith("4004 The host takes " + RunningPhones.MAX_AT_ONCE);

        all.get(0).send(ByteBuffer.allocate(3));
        assertThat(all.get(0).closed.join()).isEqualTo("1008 a packet is too short");
        all.get(1).send("a".repeat(9000));
        assertThat(all.get(1).closed.join()).startsWith("1009");
        assertThat(all.get(2).run("mute").get("ok").asBoolean()).isTrue();
    }

    @Test
    void pastTheLimitOnLegsThePhoneWithTheMostLosesThem() throws Exception {
        house.phone("desk", Phone.Options::withAnswerAll);
        Stream.of("one", "two").forEach(name -> house.phone(name).joinRoom(RoomRequest.named("stage")));
        Connection ann = online(join("ann"));
        ann.run("join stage");
        ann.await("she has two legs", state -> state.get("figures").size() == 2);
        Connection bob = online(join("bob"));
        bob.run("call desk");

        ann.await("she has left", state -> state.get("groups").isEmpty());
        assertThat(ann.messages).anyMatch(news -> news.path("text").asText().contains("may have 2 connections"));
        assertThat(bob.state().get("groups")).hasSize(1);
    }

    @Test
    void aFrozenPageLosesItsKeyAndKeepsItsRoom() throws Exception {
        String cookie = join("ann");
        Connection frozen = online(cookie);
        frozen.run("join stage");
        frozen.run("press stage");
        frozen.send(ByteBuffer.allocate(20).put(0, (byte) 2));
        eventually("she is listed", () -> view.phones().size() == 1);
        frozen.closed.join();
        eventually("she is away", () -> !view.phones().get(0).here());

        JsonNode room = online(cookie).state().at("/groups/0");
        assertThat(room.get("name").asText()).isEqualTo("stage");
        assertThat(room.at("/talkKey/held").asBoolean()).isFalse();
    }

    @Test
    void aPhoneThatHasGoneLeavesNoThread() throws Exception {
        house.phone("desk", Phone.Options::withAnswerAll);
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        for (int visit = 0; visit < 3; visit++) {
            Connection ann = online(join("ann"));
            ann.run("call desk");
            ann.await("it is connected", state -> !state.get("figures").isEmpty());
            remove("ann");
            ann.closed.join();
        }
        eventually(
                "only pools have grown",
                () -> Thread.getAllStackTraces().keySet().stream()
                        .filter(thread -> !before.contains(thread))
                        .allMatch(
                                thread -> thread.getName()
                                        .matches(
                                                "(page-http|pages|HttpClient|connectionLost|ForkJoin|CompletableFuture|Thread-).*")));
    }

    @Test
    void theUsersOwnCertificateIsServedAndRenewed(@TempDir Path elsewhere) throws Exception {
        host.close();
        host = open(new OwnCertificate(folder.resolve("certificate.p12").toString(), ""), elsewhere);
        String url = link().url().replaceFirst("/#.*", "");
        assertThat(view.fingerprint()).isEmpty();
        assertThat(WebClient.trusting(folder.resolve("certificate.crt"), url)
                        .get("/certificate.crt")
                        .statusCode())
                .isEqualTo(404);

        HostCertificate.of(folder, OwnCertificate.NONE, List.of("renewed.example"), Instant.now());
        WebClient later = WebClient.trusting(folder.resolve("certificate.crt"), url);
        eventually("the new one is served", () -> catchThrowable(() -> later.get("/")) == null);
    }

    private PhoneHost open(OwnCertificate own, Path home) throws IOException {
        PhoneHost opened = new PhoneHost(
                home,
                new PageSettings(true, 0, "127.0.0.1", "", false),
                own,
                () -> new PhoneHost.Home(house.account("attic"), MediaSettings.DEFAULT, 0, MAX_LEGS),
                next -> view = next,
                news -> {});
        view = null;
        opened.offerLink();
        return opened;
    }

    private PhoneBook.Link link() {
        eventually("there is a link", () -> view != null && view.link().isPresent());
        return view.link().orElseThrow();
    }

    /** Returns the cookie. */
    private String join(String name) {
        HttpResponse<String> reply = page.post(
                "/v1/join",
                new PhoneBook(folder, Instant::now, news -> {}).newLink().ticket() + " " + name);
        String cookie = reply.headers().firstValue("Set-Cookie").orElseThrow(() -> new AssertionError(reply.body()));
        assertThat(cookie).contains("Secure", "HttpOnly", "SameSite=Strict");
        return cookie.substring(0, cookie.indexOf(';'));
    }

    private void remove(String name) throws IOException {
        new PhoneBook(folder, Instant::now, problem -> {}).remove(name);
    }

    private Connection connect(String cookie) {
        return page.withHeaders("Origin", origin, "Cookie", cookie).connect("/v1/socket");
    }

    private Connection online(String cookie) {
        return connect(cookie)
                .await("it is online", state -> state.path("online").asBoolean());
    }
}
