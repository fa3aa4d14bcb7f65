package intercom.cli;

import static intercom.Eventually.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import intercom.audio.SoundSettings;
import intercom.audio.file.AudioFile;
import intercom.audio.file.AudioReader;
import intercom.call.Phone;
import intercom.net.CallState;
import intercom.net.ConnectionState;
import intercom.server.ServerOptions;
import intercom.server.SignalingServer;
import intercom.settings.Account;
import intercom.settings.Profile;
import intercom.settings.Settings;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A server, commands in processes of their own, and phones in this one to talk to them. */
abstract class StationFixture {
    private final Deque<AutoCloseable> opened = new ArrayDeque<>();

    @TempDir
    Path folder;

    SignalingServer server;
    int port;

    @BeforeEach
    void startServer() throws IOException {
        server = SignalingServer.start(
                ServerOptions.on(new InetSocketAddress(InetAddress.getLoopbackAddress(), port)), line -> {});
        port = server.port();
    }

    @AfterEach
    void closeEverything() throws Exception {
        while (!opened.isEmpty()) {
            opened.pop().close();
        }
        server.close();
    }

    /** Later flags override the usual ones. */
    Program start(String command, String flags) throws IOException {
        return run(command + " --name door --input none --output none " + flags);
    }

    Program run(String words) throws IOException {
        Program program = new Program(folder, words + " --server 127.0.0.1:" + port);
        opened.push(program);
        return program;
    }

    Program listen(String flags) throws IOException {
        return start("listen", flags).await("registered as door");
    }

    /** With a key of its own. It answers every call. */
    Phone phone(String name) {
        Settings settings = Settings.DEFAULT
                .withAccount(Account.DEFAULT.withName(name).withServer("127.0.0.1:" + port))
                .withSound(SoundSettings.NO_DEVICES);
        Phone phone = new Phone(Phone.Options.of(Profile.temporary(settings)).withAnswerAll());
        opened.push(phone);
        eventually(name + " is online", () -> phone.state().presence().connection() instanceof ConnectionState.Online);
        return phone;
    }

    /** Calls the door and hangs up once the condition holds. */
    void visit(Phone caller, BooleanSupplier until) {
        caller.call("door");
        eventually("the door answers", () -> caller.state().call() instanceof CallState.Connected);
        eventually("the call has served its purpose", until);
        caller.hangUp();
        eventually("the call ends", () -> caller.state().call() instanceof CallState.Ended);
    }

    JsonNode report(String name) throws IOException {
        eventually(name + " is written", () -> Files.exists(folder.resolve(name)));
        return new ObjectMapper().readTree(folder.resolve(name).toFile());
    }

    static void type(Program program, String lines) throws IOException {
        program.process.getOutputStream().write((lines + "\n").getBytes(UTF_8));
        program.process.getOutputStream().flush();
    }

    long size(String name) {
        return folder.resolve(name).toFile().length();
    }

    short[] sound(String name) throws IOException {
        try (AudioReader reader = AudioFile.open(folder.resolve(name))) {
            short[] sound = new short[(int) size(name) / 2];
            int frames = reader.read(sound, sound.length / 2);
            assertThat(reader.notices()).isEmpty();
            return Arrays.copyOf(sound, 2 * frames);
        }
    }
}
