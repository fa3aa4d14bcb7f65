package intercom.audio;

import java.util.Locale;

/**
 * How long a test sound took from leaving for the loudspeaker to coming back from the microphone.
 *
 * @param estimatedMs what the two devices' buffers accounted for at the time
 */
public record DeviceDelay(double roundTripMs, double estimatedMs) {
    private static final double MAX_MS = 2000;

    public DeviceDelay {
        if (!(roundTripMs >= 0 && roundTripMs <= MAX_MS && estimatedMs >= 0 && estimatedMs <= MAX_MS)) {
            throw new IllegalArgumentException("A device's delay must be from 0 to 2000 ms.");
        }
    }

    /** What the estimate missed. It still holds when the buffers change their size. */
    public double unseenMs() {
        return roundTripMs - estimatedMs;
    }

    /** A sentence for the user. */
    public String describe() {
        return String.format(
                Locale.ROOT,
                "Sound takes %.1f ms from the loudspeaker back to the microphone; the estimate was %.1f ms. Calls on these devices now show the measured delay.",
                roundTripMs,
                estimatedMs);
    }
}
