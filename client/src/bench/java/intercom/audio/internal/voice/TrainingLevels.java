package intercom.audio.internal.voice;

import static intercom.audio.internal.spectrum.Spectrum.BLOCK;

import intercom.audio.internal.echo.EchoCanceller;
import intercom.audio.internal.spectrum.MidSideSound;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Shows {@code src/bench/training} what the network would be told in a call. It answers scene after scene.
 *
 * <p>In: a byte that says whether the network runs before an echo is found, as it does with noise suppression; the played
 * sound; and the heard sound. Out, for each block as floats: whether the network ran, its levels, and the mid after the
 * subtraction. All is little-endian, and the argument is a scene's length in blocks.
 */
public final class TrainingLevels {
    private TrainingLevels() {}

    public static void main(String[] arguments) throws IOException {
        int blocks = Integer.parseInt(arguments[0]);
        for (int always = System.in.read(); always >= 0; always = System.in.read()) {
            System.out.write(answer(always == 1, sound(blocks), sound(blocks), blocks));
            System.out.flush();
        }
    }

    private static ByteBuffer sound(int blocks) throws IOException {
        return ByteBuffer.wrap(System.in.readNBytes(4 * BLOCK * blocks)).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static byte[] answer(boolean always, ByteBuffer played, ByteBuffer heard, int blocks) {
        EchoCanceller canceller = new EchoCanceller();
        BandLevels levels = new BandLevels();
        short[] sound = new short[2 * BLOCK];
        float[][] midSide = new float[2][BLOCK];
        ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * blocks * (1 + BandLevels.COUNT + BLOCK));
        var out = bytes.order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
        for (int block = 0; block < blocks; block++) {
            played.asShortBuffer().get(block * sound.length, sound);
            canceller.played(sound, BLOCK);
            heard.asShortBuffer().get(block * sound.length, sound);
            MidSideSound.split(sound, 0, BLOCK, midSide);
            canceller.subtract(midSide, 0, BLOCK);
            boolean runs = always || canceller.hasEcho();
            if (runs) {
                levels.measure(canceller);
            }
            out.put(runs ? 1 : 0).put(levels.values).put(midSide[0]);
        }
        return bytes.array();
    }
}
