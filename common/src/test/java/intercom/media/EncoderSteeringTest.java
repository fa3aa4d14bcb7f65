package intercom.media;

import static org.assertj.core.api.Assertions.assertThat;

import intercom.codec.CodecSettings;
import intercom.codec.Decoder;
import intercom.codec.Sounds;
import intercom.media.internal.wire.Header;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** How a sender sets its encoder's memory by the link, and its effort by the machine. */
class EncoderSteeringTest {
    private static final int FRAMES = CodecSettings.DEFAULT.chunkFrames();
    private static final int DELAY = CodecSettings.DEFAULT.overlapDelayFrames();
    private static final int SECOND = Sounds.RATE / FRAMES;
    private static final short[] ORGAN = Sounds.organ(9 * Sounds.RATE);

    // The first bytes of payloads.
    private static final int HEARING = 0x12;
    private static final int FORMAT_3 = 0x0e;

    private final SharedEncoding shared = new SharedEncoding();
    private final List<Leg> legs = new ArrayList<>();
    private int chunk;
    private long stopwatchNanos;
    private long nanosPerReading;

    /** A sender, its peer, and a second decoder that tells how well each payload that arrives can be heard. */
    private final class Leg {
        final MediaEndpoint sender;
        final MediaEndpoint peer;
        final Decoder decoder = new Decoder(CodecSettings.DEFAULT.framing());
        final double[] snrDb = new double[9 * SECOND];
        int lostChunk = -1;
        int firstByte;

        Leg() {
            this(Extension.ALL);
        }

        Leg(Set<Extension> agreed) {
            MemoryLink out = new MemoryLink();
            MemoryLink back = new MemoryLink();
            MediaSettings settings = MediaSettings.DEFAULT.withFec(false);
            sender = new MediaEndpoint(settings, out, () -> stopwatchNanos += nanosPerReading, shared, agreed);
            peer = new MediaEndpoint(settings, back, () -> 0, null, agreed);
            out.deliverTo(this::carry);
            back.deliverTo(sender);
            legs.add(this);
        }

        void carry(byte[] packet, int length, long nowNanos) {
            short[] heard = new short[2 * FRAMES];
            if (Header.kind(packet, length) != Header.Kind.CHUNK) {
                peer.receive(packet, length, nowNanos);
            } else if (chunk == lostChunk) {
                decoder.conceal(new short[2 * (FRAMES + DELAY)], heard);
            } else {
                byte[] payload = Arrays.copyOfRange(packet, Header.Kind.CHUNK.headerBytes, length);
                firstByte = payload[0];
                decoder.decode(payload, payload.length, heard);
                int start = Math.max(0, 2 * (chunk * FRAMES - DELAY));
                snrDb[chunk] = Sounds.snrDb(Arrays.copyOfRange(ORGAN, start, start + heard.length), heard);
                peer.receive(packet, length, nowNanos);
            }
        }

        double worstDb(int fromChunk, int toChunk) {
            return Arrays.stream(snrDb, fromChunk, toChunk).min().orElseThrow();
        }
    }

    @Test
    void aCleanLinkGetsTheLongMemoryAndLosesItAtTheFirstLoss() {
        Leg leg = new Leg();
        runUntil(SECOND / 2);
        assertThat(leg.firstByte).isEqualTo(HEARING);
        runUntil(3 * SECOND);
        assertThat(leg.firstByte).isEqualTo(FORMAT_3);

        leg.lostChunk = chunk;
        runUntil(3 * SECOND + SECOND / 8);
        assertThat(leg.firstByte).isEqualTo(HEARING);
        runUntil(8 * SECOND);
        assertThat(leg.firstByte).isEqualTo(HEARING);
        assertThat(leg.worstDb(3 * SECOND + SECOND / 8, 8 * SECOND)).isGreaterThan(20);
    }

    @Test
    void aPeerWithoutFormatThreeIsNeverSentIt() {
        Leg older = new Leg(EnumSet.complementOf(EnumSet.of(Extension.PAYLOAD_3)));
        Leg newer = new Leg();
        runUntil(2 * SECOND);

        assertThat(older.firstByte).isEqualTo(HEARING);
        assertThat(newer.firstByte).isEqualTo(FORMAT_3);
    }

    @Test
    void legsShareALongMemoryAndNobodyHearsThemComeOrGo() {
        Leg leader = new Leg();
        runUntil(SECOND / 4);
        Leg second = new Leg();
        runUntil(SECOND / 2);
        Leg third = new Leg();
        runUntil(3 * SECOND);
        long reused = shared.chunksReused();
        runUntil(4 * SECOND);
        assertThat(shared.chunksReused() - reused).isEqualTo(2L * SECOND);

        legs.remove(leader);
        runUntil(5 * SECOND);
        second.lostChunk = chunk;
        runUntil(6 * SECOND);

        assertThat(second.worstDb(SECOND, 5 * SECOND)).isGreaterThan(20);
        assertThat(third.worstDb(SECOND, 6 * SECOND)).isGreaterThan(20);
    }

    @Test
    void aSlowMachineFallsBackOnTheHearingCoderAndReturnsWhenItHasTime() {
        Leg leg = new Leg();
        runUntil(5 * SECOND / 4);
        nanosPerReading = 2_000_000;
        runUntil(11 * SECOND / 4);
        assertThat(leg.firstByte).isEqualTo(HEARING);

        nanosPerReading = 0;
        runUntil(9 * SECOND);
        assertThat(leg.firstByte).isEqualTo(FORMAT_3);
        assertThat(leg.worstDb(10, 9 * SECOND)).isGreaterThan(20);
    }

    private void runUntil(int endChunk) {
        short[] played = new short[2 * FRAMES];
        for (; chunk < endChunk; chunk++) {
            long nowNanos = Wire.nanosAt(2L * chunk);
            for (Leg leg : legs) {
                leg.sender.capture(
                        Arrays.copyOfRange(ORGAN, 2 * chunk * FRAMES, 2 * (chunk + 1) * FRAMES), FRAMES, nowNanos);
                leg.peer.capture(played, 0, nowNanos);
                leg.peer.play(played, FRAMES, nowNanos);
            }
            shared.endBlock();
        }
    }
}
