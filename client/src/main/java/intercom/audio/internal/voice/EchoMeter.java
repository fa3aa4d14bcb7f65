package intercom.audio.internal.voice;

import static intercom.audio.internal.spectrum.Spectrum.BLOCKS_PER_SECOND;

import intercom.audio.internal.echo.EchoCanceller;
import java.util.OptionalDouble;

/** Measures how much echo is removed, and notices an echo that clips the microphone. Any thread may ask. */
final class EchoMeter {
    /** The figure is of about the last two seconds in which only the other side talked. */
    private static final float MEMORY = 1 - 1f / (2 * BLOCKS_PER_SECOND);

    private static final int LEAST_BLOCKS = BLOCKS_PER_SECOND / 2;

    /** A block in which the near voice is more than this share of what is left says nothing about the echo. */
    private static final float MOST_VOICE_SHARE = 0.05f;

    private static final int FULL_SCALE = 32_400;

    /** Under this peak, it is the near sound that clips. */
    private static final float LOUD_ECHO = 0.7f;

    /** One clipped peak is no reason to warn. About five clipped blocks in five seconds are, until they stop. */
    private static final float CLIP_MEMORY = 1 - 1f / (5 * BLOCKS_PER_SECOND);

    private static final float CLIPS_TO_WARN = 4;

    private float heardEnergy;
    private float sentEnergy;
    private boolean clipped;
    private float heardSum;
    private float sentSum;
    private int blocks;
    private float clippedBlocks;
    private volatile float removedDb = Float.NaN;
    private volatile boolean clips;

    /** How much weaker the sent sound is than the microphone's while it holds only echo. Empty with no echo. */
    OptionalDouble removedDb() {
        float db = removedDb;
        return Float.isNaN(db) ? OptionalDouble.empty() : OptionalDouble.of(db);
    }

    /** Whether the loudspeaker has lately driven the microphone to full scale, again and again. */
    boolean clips() {
        return clips;
    }

    void heard(short[] sound, int from, int frames) {
        heardEnergy += energy(sound, from, frames);
        for (int i = 2 * from; i < 2 * (from + frames); i++) {
            clipped |= sound[i] > FULL_SCALE || sound[i] < -FULL_SCALE;
        }
    }

    void sent(short[] sound, int from, int frames) {
        sentEnergy += energy(sound, from, frames);
    }

    void endBlock(EchoCanceller canceller, boolean mostlyEcho, float voiceShare) {
        if (!canceller.hasEcho()) {
            blocks = 0;
            heardSum = 0;
            sentSum = 0;
            removedDb = Float.NaN;
        } else if (mostlyEcho && voiceShare < MOST_VOICE_SHARE) {
            heardSum = MEMORY * heardSum + heardEnergy;
            sentSum = MEMORY * sentSum + sentEnergy;
            blocks = Math.min(LEAST_BLOCKS, blocks + 1);
            removedDb = blocks < LEAST_BLOCKS ? Float.NaN : (float) Math.max(0, 10 * Math.log10(heardSum / sentSum));
        }
        boolean clippedByEcho = clipped && canceller.echoPeak() > LOUD_ECHO;
        clippedBlocks = Math.min(2 * CLIPS_TO_WARN, (clippedByEcho ? 1 : 0) + CLIP_MEMORY * clippedBlocks + 1e-9f);
        clips = clippedBlocks > (clips ? 1 : CLIPS_TO_WARN);
        heardEnergy = 0;
        sentEnergy = 0;
        clipped = false;
    }

    /** Silence counts as the rounding noise of 16 bits, which is all that can be known of it. */
    private static float energy(short[] sound, int from, int frames) {
        long sum = 0;
        for (int i = 2 * from; i < 2 * (from + frames); i++) {
            sum += (long) sound[i] * sound[i];
        }
        return sum + frames / 6f;
    }
}
