package intercom.codec.internal.icw;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.within;

import intercom.codec.CodecSettings;
import intercom.codec.Coded;
import intercom.codec.IcwReader;
import intercom.codec.IcwWriter;
import intercom.codec.Rate;
import intercom.codec.Sounds;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ShortBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IcwTest {
    private static final short[] MUSIC = Sounds.music(Sounds.RATE);

    private final ExecutorService secondStage = Executors.newFixedThreadPool(2);
    private List<String> damage = List.of();

    @AfterEach
    void stopSecondStage() {
        secondStage.shutdown();
    }

    private byte[] encode(String settings, short[] sound) throws IOException {
        return encode(Coded.settings(settings), sound);
    }

    private byte[] encode(CodecSettings settings, short[] sound) throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        IcwWriter writer = new IcwWriter(file, settings, Sounds.RATE, 2, secondStage);
        for (int from = 0; from < sound.length; from += 2000) {
            short[] piece = Arrays.copyOfRange(sound, from, Math.min(sound.length, from + 2000));
            writer.write(piece, piece.length / 2);
        }
        writer.finish();
        return file.toByteArray();
    }

    private short[] decode(byte[] file) throws IOException {
        return decode(file, MUSIC.length);
    }

    private short[] decode(byte[] file, int mostSamples) throws IOException {
        ShortBuffer sound = ShortBuffer.allocate(mostSamples);
        damage = new IcwReader(new ByteArrayInputStream(file))
                .decode((stereo, frames) -> sound.put(stereo, 0, 2 * frames), secondStage);
        return Arrays.copyOf(sound.array(), sound.position());
    }

    private static byte[] block(int index, int frames, byte[] body) {
        return new IcwBlock(1, 2, Sounds.RATE, index, frames, ByteBuffer.wrap(body)).toBytes();
    }

    private static byte[] join(byte[] first, byte[] second) {
        return ByteBuffer.allocate(first.length + second.length)
                .put(first)
                .put(second)
                .array();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "bitrate=32",
                "stereo=mst16 chunk=64",
                "overlap=full chunk=2048",
                "wavelet=db20 levels=8 step=9",
                "overlap=redundant overlap-frames=64 chunk=64 step=0.01 entropy=deflate"
            })
    void aFileHoldsWhatACallWouldCarry(String settings) throws IOException {
        assertThat(decode(encode(settings, MUSIC))).isEqualTo(new Coded(Coded.settings(settings), MUSIC, true).output);
        assertThat(damage).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 255, 8114, 8115, 8116, 8192, 16_385})
    void anyLengthComesBack(int frames) throws IOException {
        short[] sound = Sounds.fullScaleNoise(frames);
        assertThat(decode(encode("lossless", sound))).isEqualTo(sound);
        assertThat(decode(encode("lossless overlap=none", sound))).isEqualTo(sound);
        assertThat(damage).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"bitrate=256 levels=5 tuning=snr", "bitrate=32 chunk=2048", "bitrate=768 chunk=64", "bitrate=128"
            })
    void theFileIsWithinEightKbpsOfTheRate(String settings) throws IOException {
        int kbps = ((Rate.Bitrate) Coded.settings(settings).rate()).kbps();
        assertThat(encode(settings, Sounds.music(5 * Sounds.RATE)).length * 8e-3 / 5)
                .isCloseTo(kbps, within(8.0));
    }

    @Test
    void segmentsCodedSideBySideJoinExactly() throws IOException {
        // Enough to reuse a segment, and with the delay it ends right on a border.
        int frames = (IcwWriter.MAX_TASKS + 2) * IcwSegment.BLOCKS * IcwBlock.FRAMES - 24;
        short[] sound = Sounds.of(frames, frame -> frame % 1001, frame -> frame % 77);
        assertThat(decode(encode("wavelet=db5 levels=2 step=0.1", sound), sound.length))
                .isEqualTo(sound);
        assertThat(damage).isEmpty();
    }

    @Test
    void theDefaultCoderIsNearlyAsGoodAcrossAJoin() throws IOException {
        int join = 2 * IcwSegment.BLOCKS * IcwBlock.FRAMES;
        short[] sound = new short[join + MUSIC.length / 2];
        System.arraycopy(MUSIC, 0, sound, join - MUSIC.length / 2, MUSIC.length);
        short[] original = Arrays.copyOfRange(sound, join - 2048, join + 2048);
        short[] joined = Arrays.copyOfRange(decode(encode("", sound), sound.length), join - 2048, join + 2048);
        short[] unbroken =
                Arrays.copyOfRange(new Coded(CodecSettings.DEFAULT, sound, true).output, join - 2048, join + 2048);

        assertThat(Sounds.snrDb(original, joined)).isGreaterThan(Sounds.snrDb(original, unbroken) - 3);
    }

    /** Files as each version wrote them. Never remake one: users' files must go on sounding the same. */
    @ParameterizedTest
    @CsvSource({
        "v1-plain, 9000, 23.02",
        "v1-huffman, 1000, 21.40",
        "v1-deflate, 1000, 51.94",
        "v1-lossless, 1000, Infinity",
        "v1-hearing, 9000, 19.77",
        "v1-hearing-long, 9000, 21.20",
        "v2-low-rate, 9000, 18.28",
        "v3-trellis, 20000, 20.64"
    })
    void everyVersionOpensForEver(String name, int frames, double snrDb) throws IOException {
        try (InputStream file = IcwTest.class.getResourceAsStream("/intercom/codec/" + name + ".icw")) {
            short[] sound = decode(file.readAllBytes());
            assertThat(sound).hasSize(2 * frames);
            assertThat(Sounds.snrDb(Sounds.music(frames), sound)).isBetween(snrDb - 0.01, snrDb + 0.01);
            assertThat(damage).isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "bitrate=111, 2, 3",
        "bitrate=112, 1, 3",
        "bitrate=47 chunk=256, 2, 3",
        "bitrate=48 chunk=256, 1, 3",
        "bitrate=127 chunk=512, 2, 3",
        "bitrate=128 chunk=512, 1, 3",
        "bitrate=32 tuning=snr, 1, 1",
        "bitrate=32 chunk=128, 1, 1",
        "lossless, 1, 1"
    })
    void aFileHasTheOldestVersionThatCanHoldIt(String changes, byte forRelease2, byte byDefault) throws IOException {
        CodecSettings settings = Coded.settings(changes);
        assertThat(encode(settings.forRelease1(), Sounds.music(1000))[4]).isOne();
        assertThat(encode(settings.forRelease2(), Sounds.music(1000))[4]).isEqualTo(forRelease2);
        assertThat(encode(settings, Sounds.music(1000))[4]).isEqualTo(byDefault);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.25, 0.35, 0.45, 0.55})
    void damageIsForgottenOneBlockAfterItsSilence(double place) throws IOException {
        short[] sound = Sounds.organ(10 * IcwBlock.FRAMES);
        byte[] file = encode("", sound);
        file[(int) (place * file.length)] ^= 4;
        short[] saved = decode(file, sound.length);

        assertThat(IntStream.range(0, 9)
                        .filter(block -> snrDbInBlock(sound, saved, block) < 20)
                        .count())
                .isBetween(1L, 2L);
    }

    /** Leaves out the ends, where the filters reach into the neighbours. */
    private static double snrDbInBlock(short[] sound, short[] saved, int block) {
        int from = 2 * (block * IcwBlock.FRAMES + 256);
        int to = 2 * ((block + 1) * IcwBlock.FRAMES - 512);
        return Sounds.snrDb(Arrays.copyOfRange(sound, from, to), Arrays.copyOfRange(saved, from, to));
    }

    @Test
    void aCutFileGivesItsStartAndSaysWhere() throws IOException {
        byte[] file = encode("lossless", MUSIC);
        short[] saved = decode(Arrays.copyOf(file, file.length * 6 / 10));

        assertThat(saved).isEqualTo(Arrays.copyOf(MUSIC, saved.length));
        assertThat(damage).singleElement().asString().contains("cut short", "at byte", "the first 0.51 s");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 7, 30_000})
    void aFlippedBitSilencesOneBlockAndKeepsTheTiming(int at) throws IOException {
        byte[] file = encode("lossless", MUSIC);
        file[at] ^= 4;
        short[] saved = decode(file);

        assertThat(Arrays.copyOfRange(saved, 50_000, saved.length))
                .isEqualTo(Arrays.copyOfRange(MUSIC, 50_000, MUSIC.length));
        assertThat(damage).singleElement().asString().contains("damaged at byte", "silence");
    }

    @Test
    void noBitOfTheFirstHeaderCostsMoreThanItsBlock() throws IOException {
        byte[] file = encode("lossless", Arrays.copyOf(MUSIC, 3 * IcwBlock.FRAMES));
        for (int bit = 0; bit < 8 * IcwBlock.HEADER_BYTES; bit++) {
            byte[] flipped = file.clone();
            flipped[bit / 8] ^= (byte) (1 << bit % 8);

            assertThat(decode(flipped))
                    .as("with bit %d flipped", bit)
                    .endsWith(Arrays.copyOfRange(MUSIC, 3 * IcwBlock.FRAMES - 2000, 3 * IcwBlock.FRAMES));
            assertThat(damage).singleElement().asString().contains("damaged at byte 0", "silence");
        }
    }

    @Test
    void bytesAfterTheEndAreNotPassedOverInSilence() throws IOException {
        byte[] file = encode("lossless", MUSIC);
        assertThat(decode(join(file, file))).isEqualTo(MUSIC);
        assertThat(damage).singleElement().asString().contains("ends at byte " + file.length);
    }

    @Test
    void otherFilesAndNewerVersionsAreRefusedByName() throws IOException {
        byte[] newer = new IcwBlock(4, 2, Sounds.RATE, 0, 1, ByteBuffer.allocate(9)).toBytes();
        assertThatIOException().isThrownBy(() -> decode(newer)).withMessageStartingWith("it has format version 4");
        newer[newer.length - 1] ^= 1;
        assertThatIOException().isThrownBy(() -> decode(newer)).withMessageContainingAll("damaged", "version 4");
        assertThatIOException().isThrownBy(() -> decode(new byte[0])).withMessageContaining("not an .icw");
        assertThatIOException().isThrownBy(() -> decode(new byte[3_000_000])).withMessageContaining("not an .icw");
        assertThatIOException()
                .isThrownBy(() -> decode(Arrays.copyOf(encode("", MUSIC), 99)))
                .withMessageContaining("nothing can be saved");
    }

    @Test
    void aSmallFileCannotAskForEndlessSilence() throws IOException {
        byte[] silent = {1, 2};
        assertThat(decode(join(block(0, IcwBlock.FRAMES, silent), block(Integer.MAX_VALUE, 1, silent))).length)
                .isLessThan(20_000);
        assertThat(damage).anyMatch(line -> line.contains("left out"));
    }

    @Test
    void aFailureOfTheSecondStageReachesTheCaller() throws IOException {
        IcwReader reader = new IcwReader(new ByteArrayInputStream(encode("", MUSIC)));
        IcwReader.Sink full = (stereo, frames) -> {
            throw new IOException("no space left");
        };
        assertThatIOException()
                .isThrownBy(() -> reader.decode(full, secondStage))
                .withMessage("no space left");
    }

    @Test
    void randomDamageIsAlwaysReportedAndNeverPlayed() throws IOException {
        byte[] file = encode("lossless", MUSIC);
        Random random = new Random(4);
        for (int i = 0; i < 40; i++) {
            int from = 5 + random.nextInt(file.length - 100);
            byte[] junk = new byte[random.nextInt(50)];
            random.nextBytes(junk);
            byte[] rest =
                    Arrays.copyOfRange(file, Math.min(file.length, from + 1 + random.nextInt(20_000)), file.length);
            short[] saved = decode(join(join(Arrays.copyOf(file, from), junk), rest));

            int wrong = 0;
            for (int at = 0; at < saved.length; at++) {
                wrong += saved[at] == MUSIC[at] || saved[at] == 0 ? 0 : 1;
            }
            assertThat(wrong)
                    .as("samples that the filters smear at the edges of the gap")
                    .isLessThan(400);
            assertThat(damage).isNotEmpty();
        }
    }

    @Test
    void nonsenseBehindGoodChecksumsKeepsTheLength() throws IOException {
        ByteBuffer file = ByteBuffer.wrap(encode("", MUSIC));
        byte[] first = Arrays.copyOf(file.array(), IcwBlock.take(file).bytes());
        ByteBuffer second = IcwBlock.take(file).body();
        Random random = new Random(5);
        for (int i = 0; i < 80; i++) {
            byte[] body = new byte[1 + random.nextInt(second.limit())];
            second.get(0, body);
            body[random.nextInt(body.length)] = (byte) (i % 4 == 0 ? 0x80 : random.nextInt());
            int frames = random.nextInt(IcwBlock.FRAMES);

            assertThat(decode(join(first, block(1, frames, body))).length)
                    .isEqualTo(2 * (IcwBlock.FRAMES + frames - CodecSettings.DEFAULT.overlapDelayFrames()));
        }
    }
}
