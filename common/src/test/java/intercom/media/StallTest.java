package intercom.media;

import static intercom.media.Wire.BLOCK_FRAMES;
import static intercom.media.Wire.nanosAt;
import static intercom.media.internal.timeline.Time.nanos;
import static org.assertj.core.api.Assertions.assertThat;

import intercom.codec.CodecSettings;
import intercom.codec.Transform;
import intercom.codec.Tuning;
import intercom.wavelet.Wavelet;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A second in which a TCP connection carries nothing says nothing about its capacity. */
@Tag("slow")
class StallTest {
    private static final MediaSettings QUICK = MediaSettings.DEFAULT.withCodec(
            CodecSettings.DEFAULT.withTuning(Tuning.SNR).withTransform(new Transform.Dyadic(Wavelet.HAAR, 0)));
    private static final int PHASES = 12;

    @ParameterizedTest
    @CsvSource({
        "true, false, 0", "true, false, 250", "true, false, 2000",
        "false, true, 0", "false, true, 250", "false, true, 2000",
        "true, true, 0", "true, true, 250", "true, true, 2000"
    })
    void theRateStaysAndTheDelayIsBackInFiveSeconds(boolean outward, boolean homeward, int backlogMs) {
        SplittableRandom random = new SplittableRandom(backlogMs);
        short[] sound = Wire.noise(BLOCK_FRAMES, 1);
        short[] played = new short[sound.length];
        for (int phase = 0; phase < PHASES; phase++) {
            long stallNanos = nanos(1500 + random.nextDouble(2000));
            Connection out = new Connection(outward ? stallNanos : Long.MAX_VALUE, backlogMs, random);
            Connection home = new Connection(homeward ? stallNanos : Long.MAX_VALUE, backlogMs, random);
            MediaEndpoint talker = new MediaEndpoint(QUICK, out.entrance);
            MediaEndpoint listener = new MediaEndpoint(QUICK, home.entrance);
            double beforeMs = 0;
            MediaSample heard = listener.sample(0);

            for (int block = 0; nanosAt(block) < stallNanos + nanos(6000); block++) {
                long now = nanosAt(block);
                talker.capture(sound, BLOCK_FRAMES, now);
                out.deliver(listener, now);
                listener.capture(sound, 0, now);
                listener.play(played, BLOCK_FRAMES, now);
                home.deliver(talker, now);
                if (block % 40 == 0) {
                    assertThat(talker.sample(now).targetKbps())
                            .as("phase %d", phase)
                            .isEqualTo(192);
                    heard = listener.sample(now);
                    beforeMs = now < stallNanos ? heard.delay().totalMs() : beforeMs;
                }
            }

            // A backlog that comes in several rushes raises the buffer by one step of 8 ms.
            assertThat(heard.delay().totalMs()).as("phase %d", phase).isBetween(beforeMs - 5, beforeMs + 10);
        }
    }

    /** Keeps the start of what is sent in its stall and drops the rest. Afterwards it doubles its pace each round trip. */
    private static final class Connection {
        @SuppressWarnings("ArrayRecordComponent") // Never compared.
        private record Held(byte[] packet, long dueNanos) {}

        final MemoryLink entrance = new MemoryLink();
        private final ArrayDeque<Held> held = new ArrayDeque<>();
        private final long stallNanos;
        private final long roundNanos;
        private long nextRoundNanos;
        private int window = 1;

        Connection(long stallNanos, int backlogMs, SplittableRandom random) {
            this.stallNanos = stallNanos;
            roundNanos = nanos(random.nextDouble(120));
            long lengthNanos = nanos(1000 + random.nextDouble(400));
            nextRoundNanos = stallNanos == Long.MAX_VALUE ? stallNanos : stallNanos + lengthNanos;
            entrance.deliverTo((packet, length, now) -> {
                if (now < stallNanos || now - stallNanos < nanos(backlogMs) || now - stallNanos >= lengthNanos) {
                    held.add(new Held(Arrays.copyOf(packet, length), now + nanos(2)));
                }
            });
        }

        void deliver(MediaEndpoint to, long now) {
            int allowed = Integer.MAX_VALUE;
            if (now >= stallNanos && window < 1024) {
                allowed = now < nextRoundNanos ? 0 : window;
                nextRoundNanos += allowed == 0 ? 0 : roundNanos;
                window = allowed > held.size() ? 1024 : window + allowed;
            }
            for (; allowed > 0 && !held.isEmpty() && held.element().dueNanos <= now; allowed--) {
                byte[] packet = held.remove().packet;
                to.receive(packet, packet.length, now);
            }
        }
    }
}
