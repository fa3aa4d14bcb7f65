package intercom.media;

import static org.assertj.core.api.Assertions.assertThat;

import intercom.codec.CodecSettings;
import intercom.codec.Rate;
import intercom.wavelet.Overlap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SharedEncodingTest {
    /** No multiple of a chunk, so that ends which start at different blocks are out of step. */
    private static final int BLOCK_FRAMES = 480;

    private final SharedEncoding shared = new SharedEncoding();
    private final List<MediaEndpoint> ends = new ArrayList<>();
    private int block;

    /** A fixed step leaves an encoder no memory but of the sound, so its packets can be compared byte for byte. */
    @ParameterizedTest
    @EnumSource(Overlap.class)
    void anEndSendsTheSameWhetherItReusesOrEncodesAndWhenItGoesOnAlone(Overlap overlap) {
        MediaSettings settings = MediaSettings.DEFAULT.withCodec(
                CodecSettings.DEFAULT.withOverlap(overlap).withRate(new Rate.Step(40)));
        MediaEndpoint leader = join(settings, new Wire());
        Wire following = new Wire();
        join(settings, following);
        Wire alone = new Wire();
        ends.add(new MediaEndpoint(settings, alone.sink));

        speak(30);
        assertThat(shared.chunksReused()).isGreaterThan(30);
        ends.remove(leader);
        speak(10);

        assertThat(following.packets.toArray()).isEqualTo(alone.packets.toArray());
    }

    @Test
    void endsThatComeAndChangeAtDifferentTimesStillShare() {
        for (int i = 0; i < 3; i++) {
            join(MediaSettings.DEFAULT, new Wire());
            speak(3);
        }
        assertReusedPerChunk(2, 256);

        for (MediaEndpoint end : ends) {
            end.change(MediaSettings.DEFAULT.withCodec(Preset.THIN_LINK.codec()));
            speak(1);
        }
        assertReusedPerChunk(2, 1024);

        ends.get(0)
                .change(MediaSettings.DEFAULT.withCodec(Preset.THIN_LINK.codec().withBitrate(32)));
        assertReusedPerChunk(1, 1024);
    }

    @Test
    void endsShareTheSoundAroundAPauseThatOnlySomeOfThemMayMake() {
        MediaSettings settings = MediaSettings.DEFAULT.withCodec(Preset.LOSSLESS.codec());
        List<Wire> wires = List.of(new Wire(), new Wire(), new Wire(), new Wire());
        ends.add(new MediaEndpoint(settings, wires.get(0).sink, () -> 0, shared, Extension.ALL));
        ends.add(new MediaEndpoint(settings, wires.get(1).sink, () -> 0, shared, Extension.ALL));
        ends.add(new MediaEndpoint(settings, wires.get(2).sink, () -> 0, shared, Set.of(Extension.PAYLOAD_2)));
        ends.add(new MediaEndpoint(settings, wires.get(3).sink, () -> 0, null, Extension.ALL));

        speak(10);
        for (int i = 0; i < 100; i++) {
            capture(new short[2 * BLOCK_FRAMES]);
        }
        assertReusedPerChunk(2, 256);

        assertThat(wires.get(1).packets.toArray())
                .isEqualTo(wires.get(3).packets.toArray());
        assertThat(wires.get(1).packets).hasSizeLessThan(wires.get(2).packets.size() - 100);
    }

    @Test
    void aNewcomerGetsNothingOfWhatWasSaidBefore() {
        MediaSettings settings = MediaSettings.DEFAULT.withCodec(Preset.LOSSLESS.codec());
        join(settings, new Wire());
        speak(9);
        Wire newcomer = new Wire();
        join(settings, newcomer);
        for (int i = 0; i < 20; i++) {
            capture(new short[2 * BLOCK_FRAMES]);
        }

        MediaEndpoint ear = new MediaEndpoint(settings.withBuffer(new BufferMode.Fixed(300)), new Wire().sink);
        newcomer.packets.forEach(packet -> ear.receive(packet, packet.length, nowNanos()));
        assertThat(ear.hasSoundToPlay()).isTrue();
        short[] heard = new short[2 * BLOCK_FRAMES];
        for (int i = 0; i < 60; i++, block++) {
            Arrays.fill(heard, (short) 1);
            ear.play(heard, BLOCK_FRAMES, nowNanos());
            assertThat(heard).containsOnly(0);
        }
    }

    private void assertReusedPerChunk(int times, int chunkFrames) {
        speak(30);
        long before = shared.chunksReused();
        speak(32);
        assertThat(shared.chunksReused() - before).isEqualTo(times * 32L * BLOCK_FRAMES / chunkFrames);
    }

    private MediaEndpoint join(MediaSettings settings, Wire wire) {
        MediaEndpoint end = new MediaEndpoint(settings, wire.sink, () -> 0, shared);
        ends.add(end);
        return end;
    }

    private void speak(int blocks) {
        for (int i = 0; i < blocks; i++) {
            capture(Wire.noise(BLOCK_FRAMES, block));
        }
    }

    private void capture(short[] sound) {
        ends.forEach(end -> end.capture(sound, BLOCK_FRAMES, nowNanos()));
        shared.endBlock();
        block++;
    }

    private long nowNanos() {
        return block * 10_000_000L;
    }
}
