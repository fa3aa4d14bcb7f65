package intercom.codec;

import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;

/** A steady chord whose lost chunks are guessed badly, which is the hardest case for a predictor. */
public final class BadGuesses {
    public static final int CHORD_PEAK = 6000;

    private BadGuesses() {}

    /** The largest sample that comes out of the decoder. */
    public static int peak(CodecSettings settings, int frames, double lossShare) {
        IntToDoubleFunction chord = frame -> Sounds.tone(217, CHORD_PEAK / 2.0).applyAsDouble(frame)
                + Sounds.tone(349, CHORD_PEAK / 2.0).applyAsDouble(frame);
        List<byte[]> payloads = new Coded(settings, Sounds.of(frames, chord, chord)).payloads;
        Decoder decoder = new Decoder(settings.framing());
        Random random = new Random(4);
        short[] heard = new short[2 * settings.chunkFrames()];
        short[] guess = new short[heard.length + 2 * settings.overlapDelayFrames()];
        int peak = 0;
        for (int i = 0; i < payloads.size() - 3; i++) {
            if (i > 10 && random.nextDouble() < lossShare) {
                for (int sample = 0; sample < guess.length; sample++) {
                    guess[sample] = (short) (0.7 * heard[sample % heard.length]);
                }
                decoder.conceal(guess, heard);
            } else {
                decoder.decode(payloads.get(i), payloads.get(i).length, heard);
            }
            peak = Math.max(peak, Sounds.peak(heard));
        }
        return peak;
    }
}
