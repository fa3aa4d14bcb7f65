package intercom.audio.internal.voice;

import java.util.Arrays;

/**
 * A second opinion on whether the microphone holds only echo: it does while its level copies the loudspeaker's. The
 * canceller takes for a near voice both what differs between two loudspeakers and an echo whose delay has just changed.
 */
final class EchoLevel {
    /** Half a second of 10 ms frames, which covers wireless loudspeakers. */
    private static final int LAGS = 50;

    /** A voice 13 dB under the echo strays further than this, and so does any room's reverberation. */
    private static final double COPY_DB = 0.2;

    /** While the canceller learns anew, only a voice about as loud as the echo is believed. */
    private static final double ROUGH_COPY_DB = 2;

    private static final int RELEARNING_FRAMES = 150;

    /** Two steady sounds agree in level too, so the canceller has the last word after 2 s. */
    private static final int MOST_OVERRULED_FRAMES = 200;

    /** Keeps a dropout from being remembered for long. */
    private static final double MOST_STRAY_DB = 3;

    private static final double POWER_SMOOTHING = 0.08;
    private static final double STRAY_SMOOTHING = 0.05;
    private static final double LEARNING = 0.03;

    /** About -70 dBFS. */
    private static final double FLOOR_POWER = 100;

    private final double[] playedDb = new double[LAGS];
    private final double[] couplingDb = new double[LAGS];
    private final double[] strayDb = new double[LAGS];
    private double playedPower;
    private double heardPower;
    private double leastStrayDb = MOST_STRAY_DB;
    private int framesToRelearn;
    private int framesToOverrule;

    EchoLevel() {
        Arrays.fill(strayDb, MOST_STRAY_DB);
    }

    void played(double power) {
        playedPower += POWER_SMOOTHING * (power - playedPower);
        System.arraycopy(playedDb, 0, playedDb, 1, LAGS - 1);
        playedDb[0] = decibels(playedPower);
    }

    /** The coupling is learnt only from frames in which the canceller found nothing but echo. */
    void heard(double power, boolean cancelled) {
        heardPower += POWER_SMOOTHING * (power - heardPower);
        double heardDb = decibels(heardPower);
        leastStrayDb = MOST_STRAY_DB;
        for (int lag = 0; lag < LAGS; lag++) {
            double offDb = heardDb - playedDb[lag] - couplingDb[lag];
            strayDb[lag] += STRAY_SMOOTHING * (Math.min(MOST_STRAY_DB, Math.abs(offDb)) - strayDb[lag]);
            couplingDb[lag] += cancelled ? LEARNING * offDb : 0;
            leastStrayDb = Math.min(leastStrayDb, strayDb[lag]);
        }
        framesToRelearn = Math.max(0, framesToRelearn - 1);
        framesToOverrule = cancelled ? MOST_OVERRULED_FRAMES : Math.max(0, framesToOverrule - 1);
    }

    /** Counts only if the levels have agreed until now, which they do not with headphones. */
    void echoMoved() {
        if (leastStrayDb < ROUGH_COPY_DB) {
            framesToRelearn = RELEARNING_FRAMES;
        }
    }

    boolean isOnlyEcho() {
        return framesToOverrule > 0 && leastStrayDb < (framesToRelearn > 0 ? ROUGH_COPY_DB : COPY_DB);
    }

    private static double decibels(double power) {
        return 10 * Math.log10(power + FLOOR_POWER);
    }
}
