package intercom.audio.internal.device;

import java.util.Optional;

/** A port on a real device. All but {@link #move} is for the keeper's thread. */
public interface OpenPort extends Port {
    /** The time that sound spends between the stage and the card. Converters add some that no program can see. */
    double delayMs();

    /** It may block. */
    Health health(long nowNanos);

    /** Whether there was a dropout since the last call. */
    boolean takeDropout();

    /** Why the device runs on a lesser back end than was asked for. */
    default Optional<String> fallback() {
        return Optional.empty();
    }

    /** The back end's name for the device to which a mixer has moved the sound, as of the last {@link #health}. */
    default Optional<String> movedTo() {
        return Optional.empty();
    }

    void close();
}
