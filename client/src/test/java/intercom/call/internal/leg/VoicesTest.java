package intercom.call.internal.leg;

import static org.assertj.core.api.Assertions.assertThat;

import intercom.audio.Sound;
import intercom.media.Extension;
import intercom.media.MediaEndpoint;
import intercom.media.MediaSettings;
import intercom.media.MemoryLink;
import intercom.media.Preset;
import intercom.media.SharedEncoding;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Legs that share an encoding, and are given different sounds. */
class VoicesTest {
    private static final int FRAMES = 96;

    private final SharedEncoding shared = new SharedEncoding();
    private final short[] microphone = new short[2 * FRAMES];
    private final Random random = new Random(1);
    private long nowNanos;

    /** An end that shares, beside one that is given the same sound and encodes it alone. */
    private final class End {
        final Voice voice;
        final List<String> packets = new ArrayList<>();
        final List<String> packetsAlone = new ArrayList<>();
        final MediaEndpoint sharing = endpoint(packets, shared);
        final MediaEndpoint alone = endpoint(packetsAlone, null);

        End(Voice voice) {
            this.voice = voice;
        }

        void capture() {
            short[] sound = voice.next(microphone, FRAMES);
            sharing.setCaptureVariant(voice.variant());
            sharing.capture(sound, FRAMES, nowNanos);
            alone.capture(sound, FRAMES, nowNanos);
        }
    }

    /** Lossless payloads depend on nothing but the sound, so any trace of another leg's would show. */
    private static MediaEndpoint endpoint(List<String> packets, SharedEncoding shared) {
        MediaSettings lossless = MediaSettings.DEFAULT.withCodec(Preset.LOSSLESS.codec());
        MemoryLink link = new MemoryLink();
        link.deliverTo((packet, length, atNanos) -> packets.add(HexFormat.of().formatHex(packet, 0, length)));
        return new MediaEndpoint(lossless, link, () -> 0, shared, Extension.ALL);
    }

    @Test
    void noLegIsSentAnothersSoundHoweverTheKeysArePressed() {
        List<TalkSwitch> keys = Stream.generate(TalkSwitch::new).limit(4).toList();
        AnnouncementTape tape = new AnnouncementTape();
        List<AnnouncementTape.Replay> replays = List.of(tape.replay(), tape.replay());
        List<End> ends = Stream.<Voice>concat(keys.stream(), replays.stream())
                .map(End::new)
                .toList();
        for (int block = 0; block < 1500; block++) {
            if (random.nextInt(block % 300 < 150 ? 3 : 60) == 0) {
                keys.get(random.nextInt(keys.size())).set(random.nextBoolean());
            }
            if (block == 100 || block == 104) {
                replays.get(block == 100 ? 0 : 1).start();
            }
            speak(tape, ends);
        }

        assertThat(ends)
                .allSatisfy(
                        end -> assertThat(end.packets.equals(end.packetsAlone)).isTrue());
        assertThat(shared.chunksReused()).isGreaterThan(500);
    }

    @Test
    void legsOfOneKeyGoOnSharingWhileItIsPressed() {
        List<TalkSwitch> keys = List.of(new TalkSwitch(), new TalkSwitch());
        List<End> ends = keys.stream().map(End::new).toList();
        AnnouncementTape tape = new AnnouncementTape();
        IntStream.range(0, 100).forEach(block -> speak(tape, ends));
        long before = shared.chunksReused();
        for (int block = 0; block < 400; block++) {
            boolean on = block / 10 % 2 == 0;
            keys.forEach(key -> key.set(on));
            speak(tape, ends);
        }

        assertThat(shared.chunksReused() - before)
                .isEqualTo(400L * FRAMES / Preset.LOSSLESS.codec().chunkFrames());
    }

    @Test
    void aLateReceiverGetsTheTapeFromItsFirstFrameToItsLast() {
        AnnouncementTape tape = new AnnouncementTape();
        AnnouncementTape.Replay replay = tape.replay();
        List<Short> heard = new ArrayList<>();
        for (short block = 1; !replay.isDone(); block++) {
            tape.record(new short[] {block, block}, 1);
            heard.add(replay.next(microphone, 1)[0]);
            if (block == 2) {
                replay.start();
            } else if (block == 3) {
                tape.stop();
            }
        }

        assertThat(heard).map(Short::intValue).containsExactly(0, 0, 1, 2, 3, 0);
    }

    @Test
    void aTapeStopsAfterAMinute() {
        AnnouncementTape tape = new AnnouncementTape();
        IntStream.range(1, 60 * Sound.RATE / FRAMES).forEach(block -> tape.record(microphone, FRAMES));
        assertThat(tape.isRunning()).isTrue();

        tape.record(microphone, FRAMES);
        tape.record(microphone, FRAMES);
        assertThat(tape.isRunning()).isFalse();
    }

    private void speak(AnnouncementTape tape, List<End> ends) {
        for (int i = 0; i < microphone.length; i++) {
            microphone[i] = (short) random.nextInt(500);
        }
        nowNanos += 2_000_000;
        tape.record(microphone, FRAMES);
        ends.forEach(End::capture);
        shared.endBlock();
    }
}
