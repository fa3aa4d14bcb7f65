package intercom.codec;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A sound put through the real encoder and decoder. */
public final class Coded {
    public final List<byte[]> payloads = new ArrayList<>();

    /** As it left the decoder, with the delay still in it. */
    final short[] delayed;

    /** Lined up with the input. */
    public final short[] output;

    public final double snrDb;
    private final int chunkFrames;

    public Coded(String settings, short[] sound) {
        this(settings(settings), sound);
    }

    public Coded(CodecSettings settings, short[] sound) {
        this(settings, sound, false);
    }

    /** Files have a long memory, and so do calls on a clean link. */
    public Coded(CodecSettings settings, short[] sound, boolean longMemory) {
        chunkFrames = settings.chunkFrames();
        int chunkSamples = 2 * chunkFrames;
        int delaySamples = 2 * settings.overlapDelayFrames();
        int chunks = (sound.length + delaySamples + chunkSamples - 1) / chunkSamples;
        delayed = Arrays.copyOf(sound, chunks * chunkSamples);
        Encoder encoder = new Encoder(settings, Sounds.RATE);
        encoder.setLongMemory(longMemory);
        Decoder decoder = new Decoder(settings.framing());
        byte[] payload = new byte[Encoder.MAX_PAYLOAD_BYTES];
        for (int i = 0; i < chunks; i++) {
            short[] chunk = chunk(delayed, i, chunkFrames);
            int length = encoder.encode(chunk, payload);
            payloads.add(Arrays.copyOf(payload, length));
            assertThat(decoder.decode(payload, length, chunk))
                    .as("payload %d decodes", i)
                    .isTrue();
            System.arraycopy(chunk, 0, delayed, i * chunkSamples, chunkSamples);
        }
        output = Arrays.copyOfRange(delayed, delaySamples, delaySamples + sound.length);
        snrDb = Sounds.snrDb(sound, output);
    }

    /** The default settings with changes such as {@code "wavelet=db5 lossless"}. */
    public static CodecSettings settings(String changes) {
        Map<String, String> text = new HashMap<>();
        for (String change : changes.strip().split(" +", -1)) {
            String[] parts = (change + "=").split("=", -1);
            text.put(parts[0], parts[1]);
        }
        text.remove("");
        return CodecText.apply(CodecSettings.DEFAULT, text);
    }

    public static short[] chunk(short[] sound, int index, int chunkFrames) {
        return Arrays.copyOfRange(sound, 2 * index * chunkFrames, 2 * (index + 1) * chunkFrames);
    }

    double kbps() {
        return kbps(0, payloads.size());
    }

    double kbps(int fromChunk, int chunks) {
        int bytes = payloads.subList(fromChunk, fromChunk + chunks).stream()
                .mapToInt(payload -> payload.length)
                .sum();
        return 8e-3 * bytes * Sounds.RATE / (chunks * chunkFrames);
    }
}
