package intercom.audio;

import intercom.audio.internal.roundtrip.RoundTripProbe;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Times an engine's two devices, on the thread that updates the engine. */
final class DelayMeasurement {
    private static final long POLL_NANOS = 20_000_000;

    /** Wireless headsets and idle sound servers take seconds to wake. */
    private static final long OPEN_NANOS = 6_000_000_000L;

    /** A device that has just opened has not found its pace. */
    private static final long SETTLE_NANOS = 1_000_000_000;

    private static final long PLAY_NANOS = 6_000_000_000L;

    private static final String UNSTEADY = "The devices did not run steadily, so nothing was kept. Try again.";
    private static final String UNHEARD = "The microphone did not hear the test sound, so nothing was kept."
            + " Turn the volume up, hold the two together, or join them with a cable.";

    private final SoundEngine engine;
    private final BooleanSupplier wanted;

    DelayMeasurement(SoundEngine engine, BooleanSupplier wanted) {
        this.engine = engine;
        this.wanted = wanted;
    }

    /** The devices must have been asked for. The message of a failure is a sentence for the user. */
    DeviceDelay run() throws IOException {
        await(() -> engine.pair().isPresent(), OPEN_NANOS);
        await(() -> false, SETTLE_NANOS);
        Optional<String> pair = engine.pair();
        RoundTripProbe probe = new RoundTripProbe(System.nanoTime());
        engine.probeWith(probe);
        try {
            await(probe::isFinished, PLAY_NANOS);
        } finally {
            engine.probeWith(null);
        }
        if (!probe.isFinished() || pair.isEmpty() || !pair.equals(engine.pair())) {
            throw new IOException(UNSTEADY);
        }
        double estimatedMs = engine.estimatedMs(Direction.INPUT) + engine.estimatedMs(Direction.OUTPUT);
        double[] tripsMs = probe.tripsMs();
        double roundTripMs = RoundTripProbe.agreedMs(tripsMs)
                .orElseThrow(() -> new IOException(tripsMs.length == 0 ? UNHEARD : UNSTEADY));
        return new DeviceDelay(roundTripMs, estimatedMs);
    }

    private void await(BooleanSupplier done, long limitNanos) throws IOException {
        long startNanos = System.nanoTime();
        while (!done.getAsBoolean() && System.nanoTime() - startNanos < limitNanos) {
            Optional<String> problem = engine.problem(Direction.INPUT).or(() -> engine.problem(Direction.OUTPUT));
            if (problem.isPresent() || !wanted.getAsBoolean()) {
                throw new IOException(problem.orElse("The measurement was cut short, so nothing was kept."));
            }
            LockSupport.parkNanos(POLL_NANOS);
        }
    }
}
