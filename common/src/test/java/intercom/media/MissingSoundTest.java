package intercom.media;

import static intercom.media.Wire.BLOCK_FRAMES;
import static intercom.media.Wire.nanosAt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import intercom.media.internal.wire.Header;
import java.util.Set;
import java.util.function.Predicate;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.CsvSource;

/** Which time without sound counts as concealed, with a peer that has the extensions and with one that has not. */
@ParameterizedClass
@CsvSource({"true, 1", "true, 2", "false, 3"})
class MissingSoundTest {
    private static final short[] SILENCE = new short[2 * BLOCK_FRAMES];
    private static final short[] NOTHING = {};

    @Parameter(0)
    boolean extended;

    @Parameter(1)
    int seed;

    private final short[] played = new short[2 * BLOCK_FRAMES];
    private short[] speech;
    private Predicate<Header.Kind> passes = kind -> true;
    private ImpairedLink path;
    private MediaEndpoint talker;
    private MediaEndpoint listener;
    private MediaSample live;
    private long block;

    @BeforeEach
    void connect() {
        Set<Extension> agreed = extended ? Extension.ALL : Set.of();
        MemoryLink out = new MemoryLink();
        MemoryLink back = new MemoryLink();
        speech = Wire.noise(BLOCK_FRAMES, seed);
        path = new ImpairedLink(Impairment.NONE.withDelayMs(10 * seed), out);
        talker = new MediaEndpoint(MediaSettings.DEFAULT.withAdapt(false), path, () -> 0, null, agreed);
        listener = new MediaEndpoint(MediaSettings.DEFAULT, back, () -> 0, null, agreed);
        back.deliverTo(talker);
        out.deliverTo((packet, length, now) -> {
            if (passes.test(Header.kind(packet, length))) {
                listener.receive(packet, length, now);
            }
        });
    }

    @Test
    void anOutageThatNeverEndsCountsAndShows() {
        send(speech, 1);
        cutOff(speech, 4);
        expect(100, 80);
    }

    @Test
    void soDoesOneThatBeginsInAPause() {
        send(speech, 1);
        send(SILENCE, 1);
        cutOff(speech, 3);
        // The last news of the pause holds for 250 ms.
        expect(100, extended ? 55 : 60);
    }

    @Test
    void soDoesOneThatBeginsWhileThePeerHoldsBack() {
        send(speech, 1);
        send(NOTHING, 2);
        cutOff(speech, 4);
        expect(100, 80);
    }

    @Test
    void soDoesOneFromTheStart() {
        cutOff(speech, 3);
        expect(100, 100);
    }

    @Test
    void anOutageThatEndsCountsOnce() {
        send(speech, 1);
        cutOff(speech, 2);
        send(speech, 2);
        expect(0, 40);
    }

    @Test
    void soundThatWasLostWhileReportsPassedCounts() {
        send(speech, 1);
        passes = kind -> kind == Header.Kind.REPORT;
        send(speech, 2);
        passes = kind -> true;
        send(speech, 2);
        expect(0, 40);
    }

    @Test
    void theTailOfAHangUpStaysOutOfTheTotals() {
        send(speech, 1);
        cutOff(NOTHING, 0.9);
        assertThat(totalPercent()).isZero();
    }

    @Test
    void aPauseDoesNotCount() {
        send(speech, 1);
        send(SILENCE, 3);
        expectNone();
    }

    @Test
    void aPeerThatStartsLateHasLostNothing() {
        cutOff(NOTHING, 2);
        send(speech, 2);
        expectNone();
    }

    @Test
    void aPeerThatWithholdsFromTheStartDoesNotCount() {
        send(NOTHING, 3);
        expectNone();
        send(speech, 1);
        expectNone();
    }

    @Test
    void norDoesOneThatBeginsToLater() {
        send(speech, 1);
        send(NOTHING, 3);
        expectNone();
        send(speech, 4);
        expect(0, 0);
    }

    @Test
    void aPeerThatHasFinishedOwesNothingEvenIfTheLinkThenDies() {
        send(speech, 1);
        talker.finish(nanosAt(block));
        send(NOTHING, 2);
        expectNone();
        cutOff(NOTHING, 2);
        expectNone();
    }

    private void cutOff(short[] sound, double seconds) {
        passes = kind -> false;
        send(sound, seconds);
        passes = kind -> true;
    }

    private void send(short[] sound, double seconds) {
        for (long end = nanosAt(block) + (long) (seconds * 1e9); nanosAt(block) < end; block++) {
            long now = nanosAt(block);
            talker.capture(sound, sound.length / 2, now);
            path.pump(now);
            listener.capture(NOTHING, 0, now);
            listener.play(played, BLOCK_FRAMES, now);
            if (block % 40 == 0) {
                live = listener.sample(now);
            }
        }
    }

    private void expect(double livePercent, double totalPercent) {
        assertThat(live.losses().concealedPercent()).as("live").isCloseTo(livePercent, within(1.0));
        assertThat(totalPercent()).as("in all").isCloseTo(totalPercent, within(totalPercent / 20 + 0.5));
    }

    private void expectNone() {
        assertThat(live.losses().concealedPercent()).as("live").isZero();
        assertThat(totalPercent()).as("in all").isZero();
    }

    private double totalPercent() {
        return listener.totals(nanosAt(block)).received().concealedPercent();
    }
}
