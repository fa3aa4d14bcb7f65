package intercom.audio.internal.browser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import intercom.audio.Sound;
import intercom.audio.SoundStage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** In simulated time, a page sends a packet every 8 ms, each filled with its own number. */
class BrowserMicrophoneTest {
    private static final int FRAMES = 384;
    private static final long MS = 1_000_000;

    private final BrowserMicrophone microphone = new BrowserMicrophone(new BrowserCard(), this::take, 0);
    private final List<Integer> heard = new ArrayList<>();
    private long frames;

    @Test
    void jitterLosesNothingAndAddsNothing() {
        run(250, packet -> (8L * packet + 79) / 80 * 80, packet -> packet);
        assertThat(heard).isEqualTo(IntStream.rangeClosed(1, 250).boxed().toList());
        assertThat(frames).isEqualTo(250 * FRAMES);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 4})
    void theBacklogOfAStallIsDroppedAndTimeIsKept(int msForEach) {
        run(
                500,
                packet -> packet < 100 ? 8L * packet : Math.max(8L * packet, 1800 + msForEach * (packet - 100L)),
                packet -> packet);
        assertThat(heard).doesNotContain(100, 150, 200).endsWith(498, 499, 500);
        assertThat(frames).isEqualTo(500 * FRAMES);
    }

    @Test
    void whatThePageHasDroppedBecomesSilence() {
        run(100, packet -> 8L * packet, packet -> packet >= 50 && packet < 55 ? -1 : packet);
        assertThat(heard).hasSize(95);
        assertThat(frames).isEqualTo(100 * FRAMES);
    }

    @Test
    void aPageWhoseClockStoodStillIsHeardAgain() {
        run(200, packet -> 8L * packet + (packet < 100 ? 0 : 600), packet -> packet);
        assertThat(heard).contains(140).endsWith(200);
        assertThat(Sound.toMs((double) frames)).isCloseTo(8 * 200 + 600, within(20.0));
    }

    @Test
    void aPageGetsLittleMoreThanRealTime() {
        run(5000, packet -> packet / 5, packet -> packet);
        assertThat(Sound.toMs((double) frames)).isLessThan(3300);
    }

    /** A place of -1 is not sent. */
    private void run(int packets, IntToLongFunction arrivalMs, IntUnaryOperator place) {
        long dueNanos = 0;
        int next = 1;
        for (long nowNanos = 0; next <= packets; nowNanos += MS / 4) {
            for (; next <= packets && arrivalMs.applyAsLong(next) * MS <= nowNanos; next++) {
                short[] sound = Sound.newBlock();
                Arrays.fill(sound, (short) next);
                if (place.applyAsInt(next) >= 0) {
                    microphone.receive((long) FRAMES * place.applyAsInt(next), sound, FRAMES, nowNanos);
                }
            }
            if (nowNanos >= dueNanos) {
                dueNanos = nowNanos + microphone.move(SoundStage.NOTHING, nowNanos);
            }
        }
    }

    private void take(short[] sound, int count, long nowNanos) {
        frames += count;
        if (sound[0] != 0) {
            heard.add((int) sound[0]);
        }
    }
}
