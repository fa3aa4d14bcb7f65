package intercom.media;

import static intercom.media.Wire.BLOCK_FRAMES;
import static intercom.media.Wire.nanosAt;
import static org.assertj.core.api.Assertions.assertThat;

import intercom.codec.CodecSettings;
import intercom.media.internal.wire.Header;
import intercom.wavelet.Overlap;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The peer holds the call's keys, so whatever it sends gets this far. */
class PacketFuzzTest {
    private static final List<byte[]> GENUINE = genuinePackets();

    private final Wire wire = new Wire();
    private final MediaEndpoint end = new MediaEndpoint(MediaSettings.DEFAULT, wire.sink, () -> 0, null, Extension.ALL);
    private final short[] sound = new short[2 * BLOCK_FRAMES];

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void damagedPacketsCauseNoCrashOrHangAndLeaveTheFiguresSane(int seed) {
        SplittableRandom random = new SplittableRandom(seed);

        for (int block = 0; block < GENUINE.size(); block++) {
            byte[] packet = random.nextInt(seed * seed) == 0 ? damaged(GENUINE.get(block), random) : GENUINE.get(block);
            end.receive(packet, packet.length, nanosAt(block));
            end.capture(sound, BLOCK_FRAMES, nanosAt(block));
            end.play(sound, BLOCK_FRAMES, nanosAt(block));
        }

        MediaSample sample = end.sample(nanosAt(GENUINE.size()));
        assertThat(sample.targetKbps()).isBetween(16.0, 192.0);
        assertThat(sample.bufferTargetMs()).isBetween(0.0, BufferMode.MAX_MS + 1.1);
        assertThat(sample.delay().totalMs()).isFinite().isNotNegative();
        assertThat(sample.losses().concealedPercent()).isBetween(0.0, 100.0);
        assertThat(wire.packets).allMatch(packet -> packet.length <= PacketSink.MAX_PACKET_BYTES);
    }

    @Test
    void packetsOfAnotherVersionAreIgnored() {
        for (byte[] genuine : GENUINE) {
            byte[] packet = genuine.clone();
            packet[0] |= (byte) 0xC0;
            end.receive(packet, packet.length, 0);
        }

        assertThat(end.totals(0).received().packets()).isZero();
        assertThat(end.hasSoundToPlay()).isFalse();
    }

    @Test
    void aNewFramingInEveryPacketCannotForceEndlessAllocation() {
        byte[] packet = GENUINE.get(1).clone();
        long[] bytesPerFlood = new long[2];

        for (int i = 0; i < 40_000; i++) {
            long before = MediaEndpointTest.allocatedBytes();
            Header.begin(packet, Header.Kind.CHUNK, i % Header.EPOCHS, 0, 0);
            Header.putSound(packet, i, 256L * i);
            end.receive(packet, packet.length, i);
            bytesPerFlood[i < 100 ? 0 : 1] += MediaEndpointTest.allocatedBytes() - before;
        }

        assertThat(bytesPerFlood[0]).isPositive();
        assertThat(bytesPerFlood[1]).isLessThan(10_000);
    }

    private static byte[] damaged(byte[] genuine, SplittableRandom random) {
        int length = random.nextInt(4) == 0 ? random.nextInt(PacketSink.MAX_PACKET_BYTES + 50) : genuine.length;
        byte[] packet = Arrays.copyOf(genuine, length);
        for (int i = random.nextInt(4); i >= 0 && length > 0; i--) {
            packet[random.nextInt(random.nextBoolean() ? Math.min(length, 12) : length)] = (byte) random.nextInt();
        }
        return packet;
    }

    /** Of every kind, with pauses, and in several framings. */
    private static List<byte[]> genuinePackets() {
        Wire wire = new Wire();
        MemoryLink tap = new MemoryLink();
        MediaEndpoint end = new MediaEndpoint(MediaSettings.DEFAULT, tap, () -> 0, null, Extension.ALL);
        tap.deliverTo((packet, length, nanos) -> {
            wire.sink.send(packet, length, nanos);
            if (wire.packets.size() % 11 != 0) {
                end.receive(packet, length, nanos);
            }
        });
        List<CodecSettings> codecs = List.of(
                Preset.LOSSLESS.codec().withChunkFrames(1024),
                Preset.LOWEST_DELAY.codec(),
                CodecSettings.DEFAULT.withOverlap(Overlap.FULL));
        for (int block = 1; block < 1000; block++) {
            end.capture(
                    block % 400 < 270 ? Wire.noise(BLOCK_FRAMES, block) : new short[2 * BLOCK_FRAMES],
                    BLOCK_FRAMES,
                    nanosAt(block));
            end.play(new short[2 * BLOCK_FRAMES], BLOCK_FRAMES, nanosAt(block));
            if (block % 150 == 0) {
                end.change(MediaSettings.DEFAULT.withCodec(codecs.get(block / 150 % codecs.size())));
            }
        }
        end.finish(nanosAt(1000));
        assertThat(wire.packets.stream().map(packet -> Header.kind(packet, packet.length)))
                .contains(Header.Kind.values());
        return wire.packets;
    }
}
