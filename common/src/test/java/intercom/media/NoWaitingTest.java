package intercom.media;

import static intercom.media.Wire.BLOCK_FRAMES;
import static intercom.media.Wire.nanosAt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

/** The sound threads go on while a slower thread is stuck in the middle of its work. */
class NoWaitingTest {
    private final TrapSink sink = new TrapSink();

    @Test
    void captureAndPlayDoNotWaitForAChangeOfSettings() {
        MediaEndpoint end = new MediaEndpoint(MediaSettings.DEFAULT, sink);
        short[] sound = Wire.noise(BLOCK_FRAMES, 1);

        whileStuckIn(() -> end.change(MediaSettings.DEFAULT.withFec(false)), () -> {
            for (int block = 0; block < 100; block++) {
                end.capture(sound, BLOCK_FRAMES, nanosAt(block));
                end.play(new short[sound.length], BLOCK_FRAMES, nanosAt(block));
            }
        });

        assertThat(end.totals(0).sent().packets()).isEqualTo(50);
    }

    @Test
    void sendingDoesNotWaitForThePumpAndKeepsTheOrder() {
        ImpairedLink link = new ImpairedLink(Impairment.NONE.withDelayMs(1), sink);
        link.send(new byte[] {0}, 1, 0);

        whileStuckIn(() -> link.pump(nanosAt(1)), () -> {
            link.change(Impairment.NONE);
            link.send(new byte[] {1}, 1, nanosAt(1));
            link.send(new byte[] {2}, 1, nanosAt(1));
        });

        assertThat(link.nextDueNanos()).isEqualTo(nanosAt(1));
        link.send(new byte[] {3}, 1, nanosAt(1));
        assertThat(sink.firstBytes).containsExactly(0, 1, 2, 3);
        assertThat(link.nextDueNanos()).isEqualTo(Long.MAX_VALUE);
    }

    @Test
    void aPumpThatStaysStuckLosesOnlyTheNewestPackets() {
        ImpairedLink link = new ImpairedLink(Impairment.NONE.withDelayMs(1), sink);
        link.send(new byte[] {0}, 1, 0);

        whileStuckIn(() -> link.pump(nanosAt(1)), () -> {
            for (int number = 1; number < 256; number++) {
                link.send(new byte[] {(byte) number}, 1, nanosAt(1));
            }
        });

        link.pump(nanosAt(2));
        assertThat(sink.firstBytes)
                .isEqualTo(IntStream.rangeClosed(0, 128).boxed().toList());
    }

    private void whileStuckIn(Runnable slowWork, Executable soundWork) {
        sink.armed.set(true);
        CompletableFuture<Void> slow = CompletableFuture.runAsync(slowWork);
        sink.sprung.join();
        try {
            assertTimeoutPreemptively(Duration.ofSeconds(30), soundWork);
        } finally {
            sink.released.complete(null);
        }
        slow.join();
    }

    /** Once armed, holds the first thread that calls it. */
    private static final class TrapSink implements PacketSink {
        final AtomicBoolean armed = new AtomicBoolean();
        final CompletableFuture<Void> sprung = new CompletableFuture<>();
        final CompletableFuture<Void> released = new CompletableFuture<>();
        final List<Integer> firstBytes = new ArrayList<>();

        @Override
        public void send(byte[] packet, int length, long nowNanos) {
            trap();
            firstBytes.add(packet[0] & 0xFF);
        }

        @Override
        public int envelopeBytes() {
            trap();
            return 0;
        }

        @Override
        public int ipUdpHeaderBytes() {
            return 0;
        }

        private void trap() {
            if (armed.getAndSet(false)) {
                sprung.complete(null);
                released.join();
            }
        }
    }
}
