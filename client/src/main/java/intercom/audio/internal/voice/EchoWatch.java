package intercom.audio.internal.voice;

import java.util.Arrays;

/** Tells whether the microphone hears the loudspeaker at all: an echo rises and falls with its cause, a moment later. */
final class EchoWatch {
    /** Half a second of 10 ms frames, which covers wireless loudspeakers. */
    private static final int LAGS = 50;

    /** A verdict takes 15 s in which the loudspeaker plays something. */
    private static final int FRAMES_PER_VERDICT = 1500;

    /** Chance gives a correlation of about 0.06 at the best of all lags; a faint echo under a voice gives twice that. */
    private static final double LEAST_ECHO = 0.1;

    /** Mean square of about -50 dBFS. A quieter loudspeaker proves nothing. */
    private static final double AUDIBLE_POWER = 10_000;

    /** A steady sound proves nothing either: its level must change by about 0.5 dB a frame. */
    private static final double LEAST_CHANGE = 0.01;

    /** About -70 dBFS. Changes below it are not heard. */
    private static final double FLOOR_POWER = 100;

    private final double[] playedChanges = new double[LAGS];
    private final double[] matches = new double[LAGS];
    private double playedPower;
    private double playedLevel;
    private double heardLevel;
    private double playedSquares;
    private double heardSquares;
    private int frames;
    private volatile boolean noEcho;

    boolean hearsNoEcho() {
        return noEcho;
    }

    void played(double power) {
        playedPower = power;
    }

    void heard(double power) {
        System.arraycopy(playedChanges, 0, playedChanges, 1, LAGS - 1);
        playedChanges[0] = limited(level(playedPower) - playedLevel);
        playedLevel = level(playedPower);
        double change = limited(level(power) - heardLevel);
        heardLevel = level(power);
        for (int lag = 0; lag < LAGS; lag++) {
            matches[lag] += change * playedChanges[lag];
        }
        playedSquares += playedChanges[0] * playedChanges[0];
        heardSquares += change * change;
        if (playedPower > AUDIBLE_POWER && ++frames == FRAMES_PER_VERDICT) {
            judge();
        }
    }

    private void judge() {
        double best = 0;
        for (double match : matches) {
            best = Math.max(best, match);
        }
        noEcho = playedSquares > LEAST_CHANGE * frames && best <= LEAST_ECHO * Math.sqrt(playedSquares * heardSquares);
        Arrays.fill(matches, 0);
        playedSquares = 0;
        heardSquares = 0;
        frames = 0;
    }

    /** To about 4 dB, so that one pair of sudden sounds cannot decide the verdict. */
    private static double limited(double change) {
        return Math.max(-1, Math.min(1, change));
    }

    private static double level(double power) {
        return Math.log(power + FLOOR_POWER);
    }
}
