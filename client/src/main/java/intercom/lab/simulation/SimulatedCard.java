package intercom.lab.simulation;

/**
 * A sound card and the thread that serves it.
 *
 * @param blockFrames how much it delivers or asks for at a time
 * @param latenessMs the most by which its thread wakes late, at random
 * @param driftPpm how much too fast its clock runs
 * @deprecated It is for Intercom's own use.
 */
@Deprecated(since = "3.0.0")
public record SimulatedCard(int blockFrames, double latenessMs, double driftPpm) {
    public static final SimulatedCard IDEAL = new SimulatedCard(128, 0, 0);

    private static final int MAX_DRIFT_PPM = 2000;

    public SimulatedCard {
        if (!(Math.abs(driftPpm) <= MAX_DRIFT_PPM)) {
            throw new IllegalArgumentException("The drift must be from -2000 to 2000 ppm.");
        }
    }

    public SimulatedCard withDriftPpm(double ppm) {
        return new SimulatedCard(blockFrames, latenessMs, ppm);
    }

    double speed() {
        return 1 + driftPpm / 1e6;
    }
}
