package intercom.net.internal.calling;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import intercom.net.internal.calling.ControlMessage.AskIntoRoom;
import intercom.secure.Envelope;
import intercom.signal.ClientMessage;
import intercom.signal.Names;
import intercom.signal.Protocol;
import intercom.signal.ProtocolException;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ControlMessageTest {
    @Test
    void aRequestIsAnEnterMessageToReleaseTwoAndItsRoomsDoNotMove() throws ProtocolException {
        ClientMessage.Enter enter = new ClientMessage.Enter("den", "sesame", true, null);
        assertThat(Protocol.readFromClient(new String(new AskIntoRoom("den", "sesame", true, true).write(), UTF_8)))
                .isEqualTo(enter);
        AskIntoRoom old = (AskIntoRoom)
                read("{\"type\":\"enter\",\"room\":\"den\",\"secret\":\"sesame\",\"unlisted\":true,\"visit\":\"1\"}")
                        .orElseThrow();
        assertThat(old).isEqualTo(new AskIntoRoom("den", "sesame", true, false));
        AskIntoRoom movable = new AskIntoRoom("attic", "sesame", true, true);
        assertThat(List.of(old.comesBefore(movable), movable.comesBefore(old))).containsExactly(true, false);
    }

    @Test
    void theLongestRequestFitsInASignal() {
        AskIntoRoom longest =
                new AskIntoRoom("🎵".repeat(Names.MAX_CHARACTERS), "\"".repeat(Protocol.MAX_TEXT_CHARS), false, false);
        assertThat(longest.write().length + Envelope.OVERHEAD_BYTES).isLessThanOrEqualTo(1024 * 3 / 4);
        assertThat(ControlMessage.read(longest.write())).contains(longest);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "null",
                "[]",
                "{}",
                "{\"type\":\"later\"}",
                "{\"type\":\"enter\"}",
                "{\"type\":\"enter\",\"room\":\"\"}",
                "{\"type\":\"enter\",\"room\":\"den\",\"secret\":\"\\u0001\"}",
                "{\"type\":\"attendance\",\"unattended\":[1]}"
            })
    void whatIsNotUnderstoodIsIgnored(String text) {
        assertThat(read(text)).isEmpty();
    }

    private static Optional<ControlMessage> read(String text) {
        return ControlMessage.read(text.getBytes(UTF_8));
    }
}
