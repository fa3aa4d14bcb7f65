package intercom.media;

import static org.assertj.core.api.Assertions.assertThat;

import intercom.codec.CodecSettings;
import intercom.codec.Encoder;
import intercom.media.internal.wire.Header;
import java.util.Arrays;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExtensionTest {
    private static final CodecSettings CODEC = CodecSettings.DEFAULT.withBitrate(32);
    private static final MediaSettings SETTINGS = MediaSettings.DEFAULT.withCodec(CODEC);
    private static final short[] CHUNK = Wire.noise(CODEC.chunkFrames(), 1);

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theNewPayloadIsSentOnlyToAPeerThatHasIt(boolean agreed) {
        Wire wire = new Wire();
        MediaEndpoint end = agreed
                ? new MediaEndpoint(SETTINGS, wire.sink, () -> 0, null, Set.of(Extension.PAYLOAD_2))
                : new MediaEndpoint(SETTINGS, wire.sink);

        end.change(SETTINGS.withFec(false));
        end.capture(CHUNK, CODEC.chunkFrames(), 0);

        byte[] payload = new byte[Encoder.MAX_PAYLOAD_BYTES];
        int length = new Encoder(agreed ? CODEC.forRelease2() : CODEC.forRelease1(), 48_000).encode(CHUNK, payload);
        byte[] packet = wire.packets.get(1);
        assertThat(Arrays.copyOfRange(packet, Header.Kind.CHUNK.headerBytes, packet.length))
                .isEqualTo(Arrays.copyOf(payload, length));
    }
}
