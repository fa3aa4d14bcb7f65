package intercom.media;

import static intercom.media.Wire.BLOCK_FRAMES;
import static intercom.media.Wire.nanosAt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import intercom.codec.CodecSettings;
import intercom.media.internal.timeline.Time;
import intercom.media.internal.wire.Header;
import intercom.wavelet.Overlap;
import java.lang.management.ManagementFactory;
import java.util.HexFormat;
import java.util.Set;
import java.util.function.IntConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MediaEndpointTest {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private static final MediaSettings LOSSLESS = MediaSettings.DEFAULT.withCodec(Preset.LOSSLESS.codec());

    private final short[] sound = Wire.noise(BLOCK_FRAMES, 1);
    private final short[] played = new short[2 * BLOCK_FRAMES];

    @Test
    void packetsOfVersionOneAreLaidOutAsDocumented() {
        Wire wire = new Wire();
        MediaEndpoint end = new MediaEndpoint(MediaSettings.DEFAULT, wire.sink);
        end.setCaptureDelayMs(2.5);

        end.capture(Wire.noise(512, 1), 512, 1_000_000_000);

        assertThat(wire.packets).hasSize(3);
        assertThat(wire.packets.get(0)).hasSize(29).startsWith(0x70, 0x1F, 0x40);
        assertThat(Header.wordAt(wire.packets.get(0), 17)).isEqualTo(250);
        assertThat(HexFormat.of().formatHex(wire.packets.get(1))).startsWith("401f40ff000004");
        assertThat(HexFormat.of().formatHex(wire.packets.get(2))).startsWith("401f40ff010008");
    }

    @Test
    void theTwoDirectionsMayDifferAndEachEndLearnsTheOthersDelays() {
        MemoryLink toBob = new MemoryLink();
        MemoryLink toAlice = new MemoryLink();
        CodecSettings full = CodecSettings.DEFAULT
                .withChunkFrames(256)
                .withOverlap(Overlap.FULL)
                .withBitrate(96);
        MediaEndpoint alice = new MediaEndpoint(MediaSettings.DEFAULT.withCodec(full), toBob);
        MediaEndpoint bob = new MediaEndpoint(LOSSLESS, toAlice);
        toBob.deliverTo(bob);
        toAlice.deliverTo(alice);
        alice.setCaptureDelayMs(4);
        alice.setEchoCancelDelayMs(9);
        bob.setPlaybackDelayMs(11);

        for (int block = 0; block < 375; block++) {
            for (MediaEndpoint end : new MediaEndpoint[] {alice, bob}) {
                end.capture(sound, BLOCK_FRAMES, nanosAt(block));
                end.play(played, BLOCK_FRAMES, nanosAt(block));
            }
        }

        MediaSample atBob = bob.sample(nanosAt(375));
        assertThat(atBob.receivedFraming()).isEqualTo(full.framing());
        assertThat(atBob.received().payloadKbps()).isCloseTo(96, within(4.0));
        assertThat(atBob.bands().stream().mapToInt(MediaSample.Band::bits).sum())
                .isBetween(300, 700);
        assertThat(atBob.delay().captureMs()).isEqualTo(4);
        assertThat(atBob.delay().echoCancelMs()).isEqualTo(9);
        assertThat(atBob.delay().playbackMs()).isEqualTo(11);
        assertThat(alice.sample(nanosAt(375)).receivedFraming())
                .isEqualTo(LOSSLESS.codec().framing());
    }

    @Test
    void clocksThatDisagreeDoNotShowInTheDelay() {
        long skewNanos = -123_456_789_012L;
        MemoryLink toBob = new MemoryLink();
        MemoryLink toAlice = new MemoryLink();
        MediaEndpoint alice = new MediaEndpoint(MediaSettings.DEFAULT, toBob);
        MediaEndpoint bob = new MediaEndpoint(MediaSettings.DEFAULT, toAlice);
        toBob.deliverTo((packet, length, nanos) -> bob.receive(packet, length, nanos + skewNanos + 1_000_000));
        toAlice.deliverTo((packet, length, nanos) -> alice.receive(packet, length, nanos - skewNanos + 1_000_000));

        for (int block = 0; block < 375; block++) {
            alice.capture(sound, BLOCK_FRAMES, nanosAt(block));
            bob.capture(sound, 0, nanosAt(block) + skewNanos + 1_000_000);
            bob.play(played, BLOCK_FRAMES, nanosAt(block) + skewNanos + 1_000_000);
        }

        MediaTotals totals = bob.totals(nanosAt(375) + skewNanos);
        assertThat(totals.rttMs()).isCloseTo(2, within(0.2));
        assertThat(totals.delay().networkMs()).isCloseTo(1, within(0.2));
    }

    @ParameterizedTest
    @CsvSource({"false, 0", "true, 0", "true, 50"})
    void theSteadyStateAllocatesNothingEvenWithLossJitterDriftAndPauses(boolean extended, double delayMs) {
        short[] silence = new short[sound.length];
        MemoryLink loop = new MemoryLink();
        ImpairedLink link = new ImpairedLink(
                Impairment.NONE
                        .withLossPercent(4)
                        .withBurstPackets(3)
                        .withJitterMs(8)
                        .withDelayMs(delayMs),
                loop);
        MediaEndpoint end = new MediaEndpoint(
                MediaSettings.DEFAULT, link, System::nanoTime, null, extended ? Extension.ALL : Set.of());
        loop.deliverTo(end);
        IntConsumer step = block -> {
            end.capture(block % 750 < 600 ? sound : silence, BLOCK_FRAMES, nanosAt(block));
            link.pump(nanosAt(block));
            end.play(played, block % 25 == 0 ? BLOCK_FRAMES - 1 : BLOCK_FRAMES, nanosAt(block));
        };

        // A change of parity makes a new plan, so the quietest of a few stretches is the steady state.
        long leastBytes = Long.MAX_VALUE;
        for (int stretch = 0; stretch < 5; stretch++) {
            long before = allocatedBytes();
            for (int block = 1500 * stretch; block < 1500 * (stretch + 1); block++) {
                step.accept(block);
            }
            leastBytes = Math.min(leastBytes, allocatedBytes() - before);
        }

        assertThat(leastBytes).isZero();
        assertThat(end.totals(0).received().recovered()).isPositive();
        assertThat(end.totals(0).received().concealedPercent()).isPositive();
    }

    @Test
    void aLinkThatDropsInsteadOfQueueingLowersTheRate() {
        MemoryLink loop = new MemoryLink();
        MediaEndpoint end = new MediaEndpoint(MediaSettings.DEFAULT, loop);
        double[] allowanceBytes = {0};
        loop.deliverTo((packet, length, nanos) -> {
            int wireBytes = length + loop.envelopeBytes() + loop.ipUdpHeaderBytes();
            if (allowanceBytes[0] >= wireBytes) {
                allowanceBytes[0] -= wireBytes;
                end.receive(packet, length, nanos);
            }
        });

        for (int block = 0; block < 7500; block++) {
            allowanceBytes[0] = Math.min(2000, allowanceBytes[0] + 180 / 8.0 * Time.framesToMs(BLOCK_FRAMES));
            end.capture(sound, BLOCK_FRAMES, nanosAt(block));
            end.play(played, BLOCK_FRAMES, nanosAt(block));
        }

        MediaTotals totals = end.totals(nanosAt(7500));
        assertThat(totals.sent().rates().wireKbps()).isBetween(120.0, 260.0);
        assertThat(totals.received().concealedPercent()).isLessThan(10);
    }

    @Test
    void aPlayThreadThatWasAwayDropsTheBacklog() {
        MemoryLink loop = new MemoryLink();
        MediaEndpoint end = new MediaEndpoint(LOSSLESS, loop);
        loop.deliverTo(end);

        for (int block = 0; block < 4500; block++) {
            end.capture(sound, BLOCK_FRAMES, nanosAt(block));
            if (block < 375 || block >= 3375) {
                end.play(played, BLOCK_FRAMES, nanosAt(block));
            }
        }

        assertThat(4500L * BLOCK_FRAMES - end.playPosition()).isBetween(0L, (long) Time.frames(15));
    }

    static long allocatedBytes() {
        return THREADS.getCurrentThreadAllocatedBytes();
    }
}
