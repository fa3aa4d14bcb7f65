package intercom.server;

import static intercom.server.RawClient.BINARY;
import static intercom.server.RawClient.CONTINUATION;
import static intercom.server.RawClient.FINAL;
import static intercom.server.RawClient.PING;
import static intercom.server.RawClient.TEXT;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import intercom.server.internal.limits.ClientLimits;
import intercom.server.internal.limits.FixedLimits;
import intercom.signal.Refusal;
import intercom.signal.ServerMessage.Peers;
import java.io.IOException;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Random;
import org.java_websocket.framing.CloseFrame;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class LimitsTest {
    @AutoClose
    private final TestServer server = new TestServer();

    @AfterEach
    void theServerStillWorks() throws IOException {
        server.join("afterwards").expectNothingElse();
    }

    @Test
    void aHugeFrameIsRefusedByItsHeader() throws IOException {
        RawClient client = server.connect();
        client.socket.getOutputStream().write(HexFormat.of().parseHex("81ff000000007fffff0000000000"));
        assertThat(client.closeCode()).isEqualTo(CloseFrame.TOOBIG);
    }

    @Test
    void middleFragmentsCountTowardsTheSize() throws IOException {
        RawClient client = server.connect();
        client.frame(TEXT, new byte[1]);
        client.frame(CONTINUATION, new byte[FixedLimits.MESSAGE_BYTES - 1]);
        client.frame(CONTINUATION, new byte[1]);
        assertThat(client.closeCode()).isEqualTo(CloseFrame.TOOBIG);
    }

    @Test
    void emptyFragmentsCannotGoOnForEver() throws IOException {
        RawClient client = server.connect();
        for (int i = 0; i <= 128; i++) {
            client.frame(i == 0 ? TEXT : CONTINUATION, new byte[0]);
        }
        assertThat(client.closeCode()).isEqualTo(CloseFrame.TOOBIG);
    }

    @Test
    void fragmentedMessagesWithinTheLimitAreServed() throws IOException {
        RawClient client = server.connect();
        for (int i = 0; i < 3; i++) {
            client.frame(TEXT, ("{\"type\":" + " ".repeat(5000)).getBytes(UTF_8));
            client.frame(FINAL | CONTINUATION, "\"list\"}".getBytes(UTF_8));
            client.expect(Peers.class);
        }
    }

    @Test
    void badMessagesAreRefusedAndTheConnectionStays() throws IOException {
        RawClient client = server.join("ann");
        assertThat(client.say("[".repeat(5000)).refusal()).isEqualTo(Refusal.BAD_MESSAGE);
        client.frame(FINAL | BINARY, new byte[100]);
        assertThat(client.refusal()).isEqualTo(Refusal.BAD_MESSAGE);
        client.expectNothingElse();
    }

    @Test
    void aFloodOfAnyFramesIsCutOff() throws IOException {
        RawClient client = server.connect();
        for (int i = 0; i <= ClientLimits.PLAIN.frameBurst(); i++) {
            client.frame(FINAL | PING, new byte[0]);
        }
        assertThat(client.refusal()).isEqualTo(Refusal.RATE_LIMIT);
    }

    @Test
    void aClientThatDoesNotReadIsDropped() throws Exception {
        for (int i = 100; i < 200; i++) {
            server.join("🎸".repeat(60) + i);
        }
        RawClient deaf = server.join("deaf");
        assertThatIOException().isThrownBy(() -> {
            // The system's socket buffers take some megabytes first. Each answer has 25 kB.
            for (int i = 0; i < 2000; i++) {
                deaf.say("{'type':'list'}");
                server.pass(Duration.ofMillis(i < 700 ? 20 : 0));
                Thread.sleep(1);
            }
        });
        while (server.log.stream().noneMatch(line -> line.contains("left \"deaf\""))) {
            Thread.sleep(5);
        }
        assertThat(server.log).anyMatch(line -> line.endsWith("left \"deaf\" \"not reading\""));
    }

    @Test
    void slowHandshakesAndRegistrationsTimeOut() throws IOException {
        RawClient silent = server.socket();
        RawClient dribbling = server.socket();
        dribbling.write("GET / HT");
        RawClient nameless = server.connect();
        server.pass(FixedLimits.TIME_TO_REGISTER.plusSeconds(1));
        assertThat(nameless.refusal()).isEqualTo(Refusal.TIMEOUT);
        assertThat(silent.rest()).isEmpty();
        assertThat(dribbling.rest()).isEmpty();
    }

    @Test
    void plainHttpIsAnsweredAndClosed() throws IOException {
        assertThat(http("GET /health HTTP/1.1\r\nHost: x\r\n\r\n"))
                .startsWith("HTTP/1.1 200")
                .endsWith("\r\n\r\nok\n");
        assertThat(http("GET /other HTTP/1.0\r\n\r\n")).startsWith("HTTP/1.1 404");
        assertThat(http("GET / HTTP/1.1\r\nSec-WebSocket-Key: x\r\n\r\n")).startsWith("HTTP/1.1 404");
        assertThat(http("GET /" + "a".repeat(FixedLimits.HTTP_REQUEST_BYTES))).startsWith("HTTP/1.1 431");
        assertThat(http("\u0016\u0003\u0001")).startsWith("HTTP/1.1 400");
    }

    @Test
    void aFullServerSaysSoAndAdmitsAgainWhenThereIsRoom() throws Exception {
        try (TestServer small = new TestServer(new ServerOptions(TestServer.ANY_PORT, null, null, 1, 60, 4000))) {
            RawClient only = small.join("ann");
            assertThat(small.socket().upgrade()).startsWith("HTTP/1.1 503");
            only.socket.close();
            do {
                Thread.sleep(50);
            } while (small.socket().upgrade().contains("503"));
        }
    }

    @Test
    void randomFramesHarmNobodyElse() throws IOException {
        RawClient bystander = server.join("bystander");
        Random random = new Random(13);
        for (int i = 0; i < 200; i++) {
            byte[] payload = new byte[random.nextInt(300)];
            random.nextBytes(payload);
            RawClient client = server.connect();
            client.frame(random.nextInt(256) & (i % 2 == 0 ? 0x8F : 0xFF), payload);
        }
        bystander.expectNothingElse();
    }

    private String http(String request) throws IOException {
        RawClient client = server.socket();
        client.write(request);
        return client.rest();
    }
}
