package intercom.media;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import intercom.media.MediaSample.SentDelay;
import intercom.media.internal.timeline.Time;
import intercom.wavelet.Overlap;
import java.util.EnumSet;
import java.util.Set;
import org.junit.jupiter.api.Test;

class SentDelayTest {
    private static final int BLOCK_FRAMES = 128;
    private static final MediaSettings SETTINGS = MediaSettings.DEFAULT.withAdapt(false);
    private static final short[] NOISE = Wire.noise(BLOCK_FRAMES, 1);

    private final MemoryLink toListener = new MemoryLink();
    private final MemoryLink toTalker = new MemoryLink();
    private final ImpairedLink forward = new ImpairedLink(Impairment.NONE.withDelayMs(20), toListener);
    private final ImpairedLink back = new ImpairedLink(Impairment.NONE.withDelayMs(20), toTalker);
    private MediaEndpoint talker;
    private MediaEndpoint listener;
    private long frames;

    @Test
    void theTalkerSeesEachStageAsTheListenerMeasuresIt() {
        connect(Extension.ALL);
        assertThat(talker.sample(0).sentDelay()).isEqualTo(SentDelay.UNKNOWN);

        for (Overlap mode : new Overlap[] {Overlap.STREAM, Overlap.FULL, Overlap.NONE}) {
            talker.change(SETTINGS.withCodec(SETTINGS.codec().withOverlap(mode)));
            DelayBreakdown heard = talk();
            SentDelay sent = talker.sample(nanos()).sentDelay();
            assertThat(sent.olderPeer()).isFalse();
            assertThat(sent.unknownMs()).isZero();
            assertThat(sent.stages())
                    .usingRecursiveComparison()
                    .withEqualsForType((a, b) -> Math.abs(a - b) < 0.2, Double.class)
                    .isEqualTo(heard);
            assertThat(sent.stages().playbackMs()).isEqualTo(11);
        }
    }

    @Test
    void whatAnOlderPeerDoesNotReportIsLeftUnknown() {
        connect(EnumSet.complementOf(EnumSet.of(Extension.DELAY_STAGES)));
        DelayBreakdown heard = talk();

        SentDelay sent = talker.sample(nanos()).sentDelay();
        assertThat(sent.olderPeer()).isTrue();
        assertThat(sent.stages().overlapMs()).isCloseTo(heard.overlapMs(), within(0.01));
        assertThat(sent.stages().networkMs()
                        + sent.stages().bufferMs()
                        + sent.stages().playbackMs())
                .isZero();
        assertThat(sent.unknownMs()).isCloseTo(heard.networkMs() + heard.bufferMs() + 11, within(0.2));
        assertThat(sent.totalMs()).isCloseTo(heard.totalMs(), within(0.2));
    }

    private void connect(Set<Extension> agreed) {
        talker = new MediaEndpoint(SETTINGS, forward, () -> 0, null, agreed);
        listener = new MediaEndpoint(SETTINGS.withBuffer(new BufferMode.Fixed(30)), back, () -> 0, null, agreed);
        toListener.deliverTo(listener);
        toTalker.deliverTo(talker);
        talker.setCaptureDelayMs(7);
        listener.setPlaybackDelayMs(11);
    }

    /** For three seconds. Returns the delay that the listener measures at their end. */
    private DelayBreakdown talk() {
        short[] played = new short[2 * BLOCK_FRAMES];
        for (long end = frames + 3 * Time.FRAMES_PER_SECOND; frames < end; frames += BLOCK_FRAMES) {
            talker.capture(NOISE, BLOCK_FRAMES, nanos());
            listener.capture(NOISE, 0, nanos());
            forward.pump(nanos());
            back.pump(nanos());
            listener.play(played, BLOCK_FRAMES, nanos());
            if (frames % (32 * BLOCK_FRAMES) == 0) {
                listener.sample(nanos());
            }
        }
        return listener.sample(nanos()).delay();
    }

    private long nanos() {
        return Time.framesToNanos(frames);
    }
}
