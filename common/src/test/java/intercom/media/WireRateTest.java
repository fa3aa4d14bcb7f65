package intercom.media;

import static intercom.media.Wire.BLOCK_FRAMES;
import static intercom.media.Wire.nanosAt;
import static org.assertj.core.api.Assertions.assertThat;

import intercom.codec.CodecSettings;
import intercom.codec.Entropy;
import intercom.codec.Rate;
import intercom.codec.Tuning;
import intercom.media.internal.wire.Header;
import intercom.media.internal.wire.Header.Kind;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What an end puts on the wire, whatever its sound and whatever its peer asks. */
class WireRateTest {
    private static final int BLOCKS = 1500;

    private final Wire wire = new Wire();

    private MediaEndpoint end(MediaSettings settings, Set<Extension> agreed) {
        return new MediaEndpoint(settings, wire.sink, () -> 0, null, agreed);
    }

    private List<byte[]> sent(Kind kind) {
        return wire.packets.stream()
                .filter(packet -> Header.kind(packet, packet.length) == kind)
                .toList();
    }

    private static short[] noise(int block, int divisor) {
        short[] sound = Wire.noise(BLOCK_FRAMES, block);
        for (int i = 0; i < sound.length; i++) {
            sound[i] = (short) (sound[i] / divisor);
        }
        return sound;
    }

    @ParameterizedTest
    @CsvSource({"32, 60", "64, 115"})
    void lowBitratesStayLowOnTheWire(int kbps, double wireKbps) {
        MediaEndpoint end =
                end(MediaSettings.DEFAULT.withCodec(CodecSettings.DEFAULT.withBitrate(kbps)), Extension.ALL);

        for (int block = 0; block < BLOCKS; block++) {
            end.capture(noise(block, 1), BLOCK_FRAMES, nanosAt(block));
        }

        assertThat(end.totals(nanosAt(BLOCKS)).sent().rates().wireKbps()).isBetween((double) kbps, wireKbps);
    }

    @Test
    void aPeerOfRelease1GetsEveryChunkOfASilenceButNoNoise() {
        MediaEndpoint end = end(MediaSettings.DEFAULT, Set.of());

        for (int block = 0; block < BLOCKS; block++) {
            end.capture(noise(block, 3000), BLOCK_FRAMES, nanosAt(block));
        }

        assertThat(sent(Kind.CHUNK)).hasSize(BLOCKS / 2).allMatch(packet -> packet.length < 12 && (packet[0] & 3) == 0);
        assertThat(sent(Kind.REPORT)).allMatch(packet -> packet.length == 29);
    }

    @Test
    void aPeerOfRelease1TakesNoPaddingSoFaintNoiseKeepsTheRateConstant() {
        MediaEndpoint end = end(MediaSettings.DEFAULT.withConstantRate(true), Set.of());

        for (int block = 0; block < BLOCKS; block++) {
            end.capture(noise(block, block / 200 % 2 == 0 ? 1 : 10_000), BLOCK_FRAMES, nanosAt(block));
        }

        List<byte[]> chunks = sent(Kind.CHUNK);
        for (int from = 0; from + 10 <= chunks.size(); from += 10) {
            assertThat(chunks.subList(from, from + 10).stream()
                            .mapToInt(packet -> packet.length)
                            .sum())
                    .isBetween(1220, 1480);
        }
        assertThat(chunks).hasSize(BLOCKS / 2).allMatch(packet -> packet[packet.length - 1] != 0);
    }

    static Stream<CodecSettings> codecs() {
        CodecSettings plain = CodecSettings.DEFAULT.withTuning(Tuning.SNR);
        return Stream.concat(
                Arrays.stream(Preset.values()).map(Preset::codec),
                Stream.of(
                        CodecSettings.DEFAULT.withBitrate(32),
                        CodecSettings.DEFAULT.forRelease1(),
                        plain,
                        plain.withRate(new Rate.Step(20)),
                        plain.withRate(new Rate.Step(20)).withEntropy(Entropy.HUFFMAN),
                        plain.withRate(new Rate.Step(20)).withEntropy(Entropy.DEFLATE)));
    }

    @ParameterizedTest
    @MethodSource("codecs")
    void atAConstantRateSoundNoiseAndSilenceLookAlikeAndStillPlay(CodecSettings codec) {
        MediaEndpoint end = end(MediaSettings.DEFAULT.withCodec(codec).withConstantRate(true), Extension.ALL);
        MediaEndpoint listener = new MediaEndpoint(MediaSettings.DEFAULT, new MemoryLink());
        int[] divisors = {1, 10_000, 3000, 30};
        short[] played = new short[2 * BLOCK_FRAMES];
        int handedOn = 0;

        for (int block = 0; block < 1024; block++) {
            end.capture(noise(block, divisors[block / 200 % 4]), BLOCK_FRAMES, nanosAt(block));
            for (; handedOn < wire.packets.size(); handedOn++) {
                listener.receive(wire.packets.get(handedOn), wire.packets.get(handedOn).length, nanosAt(block));
            }
            listener.play(played, BLOCK_FRAMES, nanosAt(block));
        }

        assertThat(sent(Kind.CHUNK)).hasSize(1024 * BLOCK_FRAMES / codec.chunkFrames());
        assertThat(sent(Kind.CHUNK).stream().map(packet -> packet.length).distinct())
                .hasSize(1);
        assertThat(listener.totals(nanosAt(1024)).received().concealedPercent()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"true, true, 0.4, 0.51", "true, false, 0, 0", "false, true, 0, 0"})
    void aPeerThatAsksForEverythingGetsHalfAsMuchAgainAtMost(boolean agreed, boolean fec, double least, double most) {
        MediaEndpoint end = end(MediaSettings.DEFAULT.withFec(fec), agreed ? Extension.ALL : Set.of());
        byte[] request = new byte[Kind.REQUEST.headerBytes + 2 * 500];

        for (int block = 0; block < BLOCKS; block++) {
            Header.begin(request, Kind.REQUEST, 0, 0, nanosAt(block));
            for (int i = 0; i < 500; i++) {
                Header.putWord(request, Kind.REQUEST.headerBytes + 2 * i, 0xFF00 + block / 2 - i);
            }
            end.receive(request, request.length, nanosAt(block));
            end.capture(noise(block, 1), BLOCK_FRAMES, nanosAt(block));
        }

        Rates rates = end.totals(nanosAt(BLOCKS)).sent().rates();
        assertThat(rates.fecKbps() / (rates.wireKbps() - rates.fecKbps())).isBetween(least, most);
    }
}
