package intercom.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import intercom.signal.Protocol;
import intercom.signal.ProtocolException;
import intercom.signal.Refusal;
import intercom.signal.ServerMessage;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A WebSocket client on a bare socket, so that tests can also break the rules. It answers pings only when told to. */
final class RawClient {
    static final int FINAL = 0x80;
    static final int CONTINUATION = 0;
    static final int TEXT = 1;
    static final int BINARY = 2;
    static final int CLOSE = 8;
    static final int PING = 9;
    static final int PONG = 10;

    final Socket socket;
    private final DataInputStream in;

    RawClient(Socket socket) throws IOException {
        this.socket = socket;
        socket.setSoTimeout(30_000);
        socket.setTcpNoDelay(true);
        in = new DataInputStream(new BufferedInputStream(socket.getInputStream()));
    }

    /** Asks for the upgrade and returns the head of the response. */
    String upgrade() throws IOException {
        return upgradeAt("/");
    }

    static String lines(String... headers) {
        return Stream.of(headers).map(header -> header + "\r\n").collect(Collectors.joining());
    }

    String upgradeAt(String target, String... headers) throws IOException {
        write(upgradeRequest(target, headers));
        return head();
    }

    static String upgradeRequest(String target, String... headers) {
        return "GET " + target + " HTTP/1.1\r\n" + lines(headers) + """
                Host: test\r
                Upgrade: websocket\r
                Connection: Upgrade\r
                Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==\r
                Sec-WebSocket-Version: 13\r
                \r
                """;
    }

    /** A plain HTTP response, without waiting for the close after it. */
    String response() throws IOException {
        String head = head();
        int length = Integer.parseInt(head.replaceAll("(?s).*Content-Length: (\\d+).*", "$1"));
        return head + new String(in.readNBytes(length), UTF_8);
    }

    private String head() throws IOException {
        StringBuilder head = new StringBuilder();
        while (head.indexOf("\r\n\r\n") < 0) {
            head.append((char) in.readUnsignedByte());
        }
        return head.toString();
    }

    void write(String text) throws IOException {
        socket.getOutputStream().write(text.getBytes(UTF_8));
    }

    /** Sends JSON, written with single quotes for legibility. */
    RawClient say(String json) throws IOException {
        frame(FINAL | TEXT, json.replace('\'', '"').getBytes(UTF_8));
        return this;
    }

    void frame(int firstByte, byte[] payload) throws IOException {
        ByteBuffer frame = encode(firstByte, payload);
        socket.getOutputStream().write(frame.array(), frame.arrayOffset(), frame.limit());
    }

    static ByteBuffer encode(int firstByte, byte[] payload) {
        ByteBuffer frame = ByteBuffer.allocate(8 + payload.length).put((byte) firstByte);
        if (payload.length < 126) {
            frame.put((byte) (0x80 | payload.length));
        } else {
            frame.put((byte) 0xFE).putChar((char) payload.length);
        }
        return frame.putInt(0).put(payload).flip();
    }

    /** Skips frames until one of this kind. */
    byte[] awaitFrame(int opcode) throws IOException {
        while (true) {
            int kind = in.readUnsignedByte() & 0x0F;
            int length = in.readUnsignedByte();
            byte[] payload = in.readNBytes(
                    length == 126 ? in.readUnsignedShort() : length == 127 ? (int) in.readLong() : length);
            if (kind == opcode) {
                return payload;
            }
        }
    }

    /** The very next message, which must be of this type. */
    <T extends ServerMessage> T expect(Class<T> type) throws IOException {
        try {
            ServerMessage message = Protocol.readFromServer(new String(awaitFrame(TEXT), UTF_8));
            assertThat(message).isInstanceOf(type);
            return type.cast(message);
        } catch (ProtocolException e) {
            throw new AssertionError(e);
        }
    }

    /** The next message that is not a room's list. */
    <T extends ServerMessage> T apartFromLists(Class<T> type) throws IOException {
        ServerMessage message = expect(ServerMessage.class);
        return message instanceof ServerMessage.InRoom ? apartFromLists(type) : type.cast(message);
    }

    /** Enters a room and stays in the others. Returns the answer, which is that room's list or a refusal. */
    ServerMessage enterAlso(String room, String fields) throws IOException {
        say("{'type':'enter','keep':true,'room':'" + room + "'" + fields + "}");
        ServerMessage answer;
        do {
            answer = expect(ServerMessage.class);
        } while (answer instanceof ServerMessage.InRoom list && !list.name().equals(room));
        return answer;
    }

    Refusal refusal() throws IOException {
        return expect(ServerMessage.Refused.class).code();
    }

    /** Shows that the connection is served, and that nothing else was waiting on it. */
    void expectNothingElse() throws IOException {
        say("{'type':'list'}").expect(ServerMessage.Peers.class);
    }

    int closeCode() throws IOException {
        return ByteBuffer.wrap(awaitFrame(CLOSE)).getChar();
    }

    /** Everything until the server closes the socket. */
    String rest() throws IOException {
        return new String(in.readAllBytes(), UTF_8);
    }
}
