package intercom.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import intercom.audio.Melody;
import intercom.audio.file.AudioFile;
import intercom.audio.file.AudioReader;
import intercom.audio.file.WavWriter;
import intercom.server.ServerOptions;
import intercom.server.SignalingServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CallCommandsTest {
    private static final int FRAMES = 96_000;

    @TempDir
    Path folder;

    private SignalingServer server;
    private Path tune;

    @BeforeEach
    void start() throws IOException {
        server = SignalingServer.start(
                ServerOptions.on(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0)), line -> {});
        tune = folder.resolve("tune.wav");
        short[] sound = new short[2 * FRAMES];
        try (WavWriter writer = new WavWriter(tune, 48_000, 2)) {
            writer.write(sound, Melody.tune().read(sound, FRAMES));
        }
    }

    @AfterEach
    void stop() {
        server.close();
    }

    private Run run(String words, Object... more) {
        String line = words + " --server 127.0.0.1:" + server.port() + " --input none --output none";
        return new Run(
                Stream.concat(Stream.of(line.split(" ", -1)), Stream.of(more)).toArray());
    }

    private static String asText(Path wav) throws IOException {
        try (AudioReader reader = AudioFile.open(wav)) {
            short[] sound = new short[20 * FRAMES];
            ByteBuffer bytes = ByteBuffer.allocate(4 * reader.read(sound, 10 * FRAMES));
            bytes.asShortBuffer().put(sound, 0, bytes.capacity() / 2);
            return new String(bytes.array(), StandardCharsets.ISO_8859_1);
        }
    }

    @Test
    void aLosslessCallCarriesAWholeFileExactlyAndReportsIt() throws IOException {
        Path heard = folder.resolve("heard.wav");
        Path report = folder.resolve("report.json");
        Path stats = folder.resolve("stats.csv");
        Run listener = run(
                        "listen --name studio --once --buffer 600",
                        "--output",
                        heard,
                        "--report",
                        report,
                        "--stats",
                        stats)
                .awaitOutput("registered as studio");
        Run caller = run("call STUDIO --name hall --lossless --adapt off", "--input", tune);

        assertThat(caller.status()).as(caller.err()).isZero();
        assertThat(listener.status()).as(listener.err()).isZero();
        assertThat(caller.out()).contains("connected to studio (direct, encrypted)", "studio is recording");
        assertThat(asText(heard).indexOf(asText(tune)))
                .as("where the whole input is in the output")
                .isNotNegative();

        JsonNode json = new ObjectMapper().readTree(report.toFile());
        assertThat(json.path("peer").asText()).isEqualTo("hall");
        assertThat(json.path("path").asText()).isEqualTo("direct");
        assertThat(json.at("/received/packets").asInt()).isGreaterThanOrEqualTo(FRAMES / 256);
        assertThat(json.at("/received/lost").asInt(-1)).isZero();
        assertThat(json.at("/sent/largestDatagram").asInt()).isBetween(1, 1200);
        assertThat(json.at("/delayMs/chunk").asDouble()).isEqualTo(5.333);
        assertThat(Files.readAllLines(stats))
                .hasSizeGreaterThan(2)
                .first()
                .asString()
                .contains(
                        "time_s",
                        "send_kbps",
                        "receive_kbps",
                        "rtt_ms",
                        "jitter_ms",
                        "loss_percent",
                        "overlap_ms",
                        "buffer_ms",
                        "total_ms");
    }

    @ParameterizedTest
    @CsvSource({"none,0", "stream,5.167", "full,10.667"})
    @Tag("slow")
    void theDemoReportsTheDelayOfEachOverlap(String mode, double ms) throws IOException {
        Path report = folder.resolve("report.json");
        Run demo = new Run(
                "demo",
                "--headless",
                "--seconds",
                1.5,
                "--output",
                "none",
                "--wavelet",
                "db5",
                "--levels",
                5,
                "--overlap",
                mode,
                "--report",
                report);
        assertThat(demo.status()).as(demo.err()).isZero();
        assertThat(demo.out()).contains("mouth to ear", "Overlap", "Total");
        assertThat(new ObjectMapper()
                        .readTree(report.toFile())
                        .at("/delayMs/overlap")
                        .asDouble(-1))
                .isEqualTo(ms);
    }

    @Test
    void aFailedCallLeavesAnExistingOutputAlone() throws IOException {
        Path kept = Files.writeString(folder.resolve("kept.wav"), "precious");
        Run caller = run("call nobody --name hall", "--output", kept, "--stats", folder.resolve("stats.csv"));
        assertThat(caller.status()).isOne();
        assertThat(caller.err()).hasLineCount(1).contains("nobody");
        assertThat(kept).hasContent("precious");
        assertThat(folder.resolve("stats.csv")).doesNotExist();
    }

    @Test
    void aTakenNameIsRefused() {
        Run listener = run("listen --name studio --once").awaitOutput("registered as studio");
        Run twin = run("listen --name Studio");
        assertThat(twin.status()).isOne();
        assertThat(twin.err()).hasLineCount(1).containsIgnoringCase("studio");
        assertThat(run("call studio --name hall --seconds 0.1").status()).isZero();
        assertThat(listener.status()).isZero();
    }

    @ParameterizedTest
    @CsvSource({
        "call hall --name hall,1,own",
        "call x --bitrate 5,2,16 to 768",
        "call x --seconds -1,2,--seconds",
        "call x --udp-port 70000,2,--udp-port",
        "call x --bitrat 64,2,Did you mean",
        "call,2,PEER"
    })
    void mistakesGetOneLineThatNamesTheCause(String words, int status, String cause) {
        Run command = run(words);
        assertThat(command.status()).isEqualTo(status);
        assertThat(command.err()).hasLineCount(1).contains(cause);
    }

    @Test
    void filesAndDevicesAreCheckedBeforeCalling() {
        assertFails(run("call x", "--input", folder.resolve("absent.wav")), "no such file");
        assertFails(run("call x", "--input", "no\nsuch card"), "intercom devices");
        assertFails(run("call x", "--output", "heard.flac"), "WAV only");
        assertFails(run("call x", "--input", tune, "--output", tune), "also the input");
        assertFails(run("call x", "--report", folder.resolve("absent/report.json")), "cannot write");
    }

    private static void assertFails(Run command, String cause) {
        assertThat(command.status()).isOne();
        assertThat(command.err()).hasLineCount(1).contains(cause);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"demo", "server", "call", "listen", "peers", "devices", "encode", "decode", "rd", "simulate"})
    @Tag("slow")
    void everyCommandHasHelp(String command) {
        Run help = new Run(command, "--help");
        assertThat(help.status()).isZero();
        assertThat(help.out()).contains("Usage: intercom " + command);
    }
}
