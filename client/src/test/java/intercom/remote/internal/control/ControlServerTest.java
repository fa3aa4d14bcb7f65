package intercom.remote.internal.control;

import static intercom.Eventually.eventually;
import static intercom.remote.WebClient.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import intercom.audio.FakeSoundSystem;
import intercom.audio.SoundSettings;
import intercom.call.Household;
import intercom.call.Phone;
import intercom.call.internal.control.Command;
import intercom.call.internal.control.Which;
import intercom.remote.WebClient;
import intercom.remote.WebClient.Connection;
import intercom.remote.internal.command.Reply;
import intercom.remote.internal.state.Push;
import intercom.remote.internal.state.Status;
import intercom.remote.internal.tls.OwnCertificate;
import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ControlServerTest {
    private final Household house = new Household();
    private final FakeSoundSystem card = new FakeSoundSystem();
    private final Phone door =
            house.phone("door", options -> options.withSoundSystem(card).withCallWaiting());

    @TempDir
    Path folder;

    private ControlServer server;
    private String token;
    private WebClient client;

    @BeforeEach
    void start() throws IOException {
        server = ControlServer.start(
                door, door.control()::submit, folder, new ControlSettings(true, 0, ""), OwnCertificate.NONE);
        token = Files.readString(folder.resolve("control.token"));
        client = new WebClient(server.urls().get(0), "Authorization", "Bearer " + token);
    }

    @AfterEach
    void stop() {
        server.close();
        house.close();
    }

    @Test
    void everyRouteNeedsTheTokenWhichOnlyItsOwnerCanRead() throws IOException {
        for (WebClient stranger :
                List.of(client.withHeaders(), client.withHeaders("Authorization", "Bearer " + token + "0"))) {
            for (String path :
                    List.of("/v1/state", "/v1/events", "/v1/socket?token=", "/v1/state?token=" + token, "/")) {
                assertThat(stranger.get(path).statusCode()).as(path).isEqualTo(401);
            }
            assertThat(stranger.post("/v1/command", "mute").statusCode()).isEqualTo(401);
        }
        assertThat(state().get("muted").asBoolean()).isFalse();
        assertThat(Files.getPosixFilePermissions(folder.resolve("control.token")))
                .isEqualTo(PosixFilePermissions.fromString("rw-------"));
        assertThat(new ControlFiles(folder).token()).isEqualTo(token);
    }

    @Test
    void aWebPageIsRefusedEvenWithTheToken() throws IOException {
        WebClient page = client.withHeaders("Authorization", "Bearer " + token, "Origin", "https://example.org");
        assertThat(page.post("/v1/command", "mute").statusCode()).isEqualTo(403);
        assertThatThrownBy(() -> page.connect("/v1/socket")).hasMessageContaining("403");
        try (Socket rebound = new Socket(
                InetAddress.getLoopbackAddress(),
                URI.create(server.urls().get(0)).getPort())) {
            rebound.getOutputStream()
                    .write(("GET /v1/state HTTP/1.1\r\nHost: example.org\r\nAuthorization: Bearer " + token
                                    + "\r\n\r\n")
                            .getBytes(UTF_8));
            assertThat(new String(rebound.getInputStream().readNBytes(12), UTF_8))
                    .isEqualTo("HTTP/1.1 403");
        }
    }

    @Test
    void aLineHasTakenEffectWhenItIsAnswered() {
        for (int kbps = 16; kbps < 60; kbps++) {
            run("\uFEFFbitrate " + kbps + "\r\n");
            assertThat(state().at("/codec/bitrate").asInt()).isEqualTo(kbps);
        }
    }

    @Test
    void aBadRequestIsToldWhy() {
        assertThat(refusal("answer")).contains("no such call");
        assertThat(refusal("")).contains("one line");
        assertThat(refusal("mute\nunmute")).contains("one line");
        assertThat(refusal("say " + "a".repeat(997))).contains("1000 bytes");
        assertThat(refusal("a".repeat(5000))).contains("longer than");
        assertThat(client.post("/v1/command", new byte[] {'s', 'a', 'y', ' ', (byte) 0xE9})
                        .body())
                .contains("not text in UTF-8");
        assertThat(client.get("/v1/command").headers().firstValue("Allow")).contains("POST");
        assertThat(client.get("/v2/state").statusCode()).isEqualTo(404);
        assertThat(client.get("/v1/socket").statusCode()).isEqualTo(400);
        assertThat(state().get("muted").asBoolean()).isFalse();
    }

    @Test
    void aControllerSeesWhoRingsAndSpeaksAndAnswers() throws InterruptedException {
        Connection box = client.withHeaders().connect("/v1/socket?token=" + token);
        Phone ann = house.phone("ann");
        ann.play(Household.tone());
        ann.call("door");
        box.await("ann rings", state -> state.at("/ringing/0/name").asText().equals("ann"));
        assertThat(box.run("answer ANN\r\n").get("ok").asBoolean()).isTrue();
        assertThat(box.state().get("ringing")).isEmpty();
        box.await("ann speaks", state -> state.get("speaking").toString().equals("[\"ann\"]"));
        box.await(
                "it is measured",
                state -> state.at("/figures/0/heard/stagesMs/overlap").asDouble() > 4);
        assertThat(box.state().at("/figures/0/heard/estimates")).hasToString("[\"capture\",\"network\",\"playback\"]");

        house.phone("bob").call("door");
        box.await("bob waits", state -> state.at("/ringing/0/waiting").asBoolean());
        assertThat(box.run("answer").get("reason").asText()).contains("'add bob'");
        box.run("switch");
        box.await("bob has the line", state -> state.get("talkingTo").toString().equals("[\"bob\"]"));
        box.run("hangup");
        eventually("the changes add up to the state", () -> box.state().equals(state()));
        assertThat(box.messages.get(0).get("type").asText()).isEqualTo("snapshot");
        assertThat(box.messages.stream().skip(1))
                .noneMatch(message -> message.path("state").has("key"));
    }

    @Test
    void eventsBringASnapshotAndThenChangesAndText() {
        Phone ann = house.phone("ann");
        Household.connect(ann, door);
        try (Stream<String> lines = client.lines("/v1/events")) {
            Iterator<JsonNode> events = lines.filter(line -> line.startsWith("data: "))
                    .map(line -> json(line.substring(6)))
                    .iterator();
            assertThat(events.next().at("/state/name").asText()).isEqualTo("door");
            run("mute");
            while (!events.next().at("/state/muted").asBoolean()) {
                // The figures change too.
            }
            ann.control().send(new Command.Say(Which.ALL, "two\"words"));
            JsonNode news = events.next();
            while (!news.path("code").asText().equals("text")) {
                news = events.next();
            }
            assertThat(news.get("arguments").toString()).isEqualTo("[\"ann\",\"two\\\"words\",\"\"]");
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aHeldKeyIsReleasedWhenItsControllerGoesAndALatchStays(boolean silently) throws InterruptedException {
        run("join stage");
        run("join cameras");
        Connection box = client.connect("/v1/socket");
        box.run("talk on cameras");
        box.run("press Stage");
        box.await("both are on", state -> state.get("talkingTo").size() == 2);
        assertThat(box.state().at("/groups/0/talkKey"))
                .hasToString("{\"on\":true,\"latched\":false,\"held\":true,\"role\":\"speaker\"}");
        if (silently) {
            box.deaf = true;
        } else {
            box.closeConnection(1006, "");
        }
        eventually(
                "only the latch is on",
                () -> state().get("talkingTo").toString().equals("[\"cameras\"]"));
    }

    @Test
    void underPushToTalkALatchAloneLightsNoLamp() {
        door.update(settings -> settings.withPushToTalk(true));
        Household.connect(house.phone("ann"), door);
        assertThat(state().get("talkingTo")).isEmpty();
        run("push-to-talk on");
        assertThat(state().get("talkingTo")).hasToString("[\"ann\"]");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aMicrophoneThatAControllerOpensChimes(boolean fromAfar) {
        door.update(settings -> settings.withSound(SoundSettings.DEFAULT.withEchoCancel(false)));
        Phone ann = house.phone("ann", Phone.Options::withAnswerAll);
        if (fromAfar) {
            run("call ann");
        } else {
            door.call("ann");
        }
        eventually("ann hears the microphone", () -> ann.levelOf("door") > 0.1);
        eventually(
                "a chime would be over",
                () -> door.state()
                        .conversation()
                        .flatMap(call -> call.timeline().latest())
                        .filter(now -> now.seconds() > 1)
                        .isPresent());
        assertThat(card.loudFramesPlayed.get() > 1000).isEqualTo(fromAfar);
        assertThat(state().get("microphoneOpen").asBoolean()).isTrue();
    }

    @Test
    void otherMachinesGetTlsAndCtlFindsOnlyWhatRuns() throws Exception {
        assertThat(new ControlClient(folder, OptionalInt.empty()).run("invite"))
                .singleElement()
                .asString()
                .startsWith("intercom:");
        try (ControlServer second = ControlServer.start(
                door,
                door.control()::submit,
                folder,
                new ControlSettings(true, 0, "127.0.0.2:0"),
                OwnCertificate.NONE)) {
            WebClient far = WebClient.trusting(
                    folder.resolve("certificate.crt"), second.urls().get(1), "Authorization", "Bearer " + token);
            assertThat(second.urls().get(1)).startsWith("https://127.0.0.2:");
            assertThat(json(far.get("/v1/state").body()).get("name").asText()).isEqualTo("door");
            assertThat(far.withHeaders().get("/v1/state").statusCode()).isEqualTo(401);
            assertThatThrownBy(() -> new ControlClient(folder, OptionalInt.empty()))
                    .hasMessageContaining("choose one");
        }
        server.close();
        assertThatThrownBy(() -> new ControlClient(folder, OptionalInt.empty())).hasMessageContaining("--control PORT");
    }

    @Test
    void theDescriptionHasJustTheRoutesAndTheFields() throws IOException {
        JsonNode api = json(Files.readString(Path.of("../docs/reference/openapi.json")));
        List<String> described = api.get("paths")
                .propertyStream()
                .flatMap(path -> path.getValue()
                        .propertyStream()
                        .map(method -> method.getKey().toUpperCase(Locale.ROOT) + " " + path.getKey()))
                .toList();
        assertThat(described).containsExactlyInAnyOrderElementsOf(ControlRoutes.ROUTES.keySet());

        Map<String, Map<String, String>> written = new TreeMap<>();
        Stream.concat(
                        Stream.of(Status.class, Reply.class, Push.News.class, Push.State.class),
                        Stream.of(Status.class.getDeclaredClasses()))
                .forEach(type -> written.put(
                        type.getSimpleName(),
                        Stream.of(type.getRecordComponents())
                                .collect(
                                        Collectors.toMap(RecordComponent::getName, field -> typeOf(field.getType())))));
        written.get("State").put("state", "Status");
        assertThat(api.at("/components/schemas")
                        .propertyStream()
                        .collect(Collectors.toMap(
                                Map.Entry::getKey,
                                schema -> schema.getValue()
                                        .get("properties")
                                        .propertyStream()
                                        .collect(Collectors.toMap(
                                                Map.Entry::getKey,
                                                field -> field.getValue()
                                                        .path("type")
                                                        .asText(field.getValue()
                                                                .path("$ref")
                                                                .asText()
                                                                .replaceFirst(".*/", "")))))))
                .isEqualTo(written);
    }

    private static String typeOf(Class<?> type) {
        return switch (type.getSimpleName()) {
            case "String" -> "string";
            case "int", "long" -> "integer";
            case "double" -> "number";
            case "List" -> "array";
            case "Map" -> "object";
            default -> type.getSimpleName();
        };
    }

    private JsonNode state() {
        return json(client.get("/v1/state").body());
    }

    private void run(String line) {
        HttpResponse<String> reply = client.post("/v1/command", line);
        assertThat(reply.statusCode()).as(reply.body()).isEqualTo(200);
    }

    private String refusal(String line) {
        HttpResponse<String> reply = client.post("/v1/command", line);
        assertThat(reply.statusCode()).isEqualTo(400);
        return json(reply.body()).get("reason").asText();
    }
}
