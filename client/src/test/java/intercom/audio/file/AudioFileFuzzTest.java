package intercom.audio.file;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AudioFileFuzzTest {
    private static final int ROUNDS = 3000;
    private static final long MAX_ALLOCATED_BYTES = 16 << 20;
    private static final byte[] EDGE_VALUES = {0, 1, 0x7F, (byte) 0x80, (byte) 0xFF};

    @Test
    void mutatedFilesAreReadOrRefusedInBoundedMemory(@TempDir Path folder) throws IOException {
        List<byte[]> seeds = new ArrayList<>();
        AudioFileTest.forms().map(form -> ((Bytes) form.get()[0]).toArray()).forEach(seeds::add);
        for (String name : List.of("tones-16", "tones-24", "tones-32", "noise", "near-mono", "wasted-bits")) {
            seeds.add(Bytes.resource(name + ".flac"));
        }
        fuzz(folder, seeds, mutant -> mutant);
    }

    @Test
    void soAreMp3AndVorbisEvenIfTheirChecksumsHold(@TempDir Path folder) throws IOException {
        List<byte[]> seeds = new ArrayList<>();
        for (String name : List.of("stereo.mp3", "bare.mp3", "mono.mp3", "narrow.mp3", "stereo.ogg", "three.ogg")) {
            seeds.add(Bytes.resource(name));
        }
        fuzz(folder, seeds, OggChecksums::mend);
    }

    private static void fuzz(Path folder, List<byte[]> seeds, UnaryOperator<byte[]> mend) throws IOException {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        Random random = new Random(1);
        int refused = 0;
        for (int round = 0; round < ROUNDS; round++) {
            Path file =
                    Files.write(folder.resolve("mutant"), mend.apply(mutate(seeds.get(round % seeds.size()), random)));
            long allocatedBefore = threads.getCurrentThreadAllocatedBytes();
            try {
                Heard.from(AudioFile.open(file));
            } catch (UnsupportedAudioException e) {
                assertThat(e.getMessage()).startsWith(file.toString()).hasLineCount(1);
                refused++;
            }
            assertThat(threads.getCurrentThreadAllocatedBytes() - allocatedBefore)
                    .as("round %d", round)
                    .isLessThan(MAX_ALLOCATED_BYTES);
            Files.delete(file);
        }
        assertThat(refused).as("both outcomes are common").isBetween(ROUNDS / 10, ROUNDS * 9 / 10);
    }

    private static byte[] mutate(byte[] seed, Random random) {
        byte[] mutant = Arrays.copyOf(seed, random.nextInt(4) == 0 ? 1 + random.nextInt(seed.length) : seed.length);
        for (int changes = 1 + random.nextInt(4); changes > 0; changes--) {
            int reach = random.nextBoolean() ? Math.min(mutant.length, 128) : mutant.length;
            mutant[random.nextInt(reach)] =
                    random.nextBoolean() ? (byte) random.nextInt() : EDGE_VALUES[random.nextInt(EDGE_VALUES.length)];
        }
        return mutant;
    }
}
