package intercom.call.internal.control;

import java.util.Optional;

/**
 * Talk to one member alone.
 *
 * @param to the member who alone is sent our microphone just now
 * @param lastFrom who last talked to us alone, and is still here
 */
public record Asides(Optional<String> to, Optional<String> lastFrom) {

    public static final Asides NONE = new Asides(Optional.empty(), Optional.empty());
}
