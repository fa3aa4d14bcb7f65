package intercom.audio.internal.echo;

/**
 * Tilts sound towards the treble, or back. All learning is done on tilted sound, whose flatter spectrum keeps rumble and
 * a voice's bass from leaking into the weaker bins.
 */
final class Emphasis {
    /** Rises from about 200 Hz. */
    private static final float POLE = 0.975f;

    /** Keeps a dying tail out of denormal numbers, which are slow. */
    private static final float LEAST = 1e-15f;

    private float last;

    float apply(float sample) {
        float tilted = sample - POLE * last;
        last = sample;
        return tilted;
    }

    float undo(float tilted) {
        last = tilted + POLE * last + LEAST;
        return last;
    }
}
