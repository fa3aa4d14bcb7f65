package intercom.server.internal.routing;

import static java.nio.charset.StandardCharsets.UTF_8;

import intercom.server.internal.gateway.Connection;
import intercom.server.internal.limits.Guesses;
import intercom.server.internal.report.EventLog;
import intercom.signal.Refusal;
import java.security.MessageDigest;
import java.text.Normalizer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Checks passwords, and turns connections away. */
final class Doorkeeper {
    private final @Nullable String password;
    private final EventLog log;
    private final LongSupplier clock;
    private final Guesses guesses = new Guesses();

    Doorkeeper(@Nullable String password, EventLog log, LongSupplier clock) {
        this.password = password;
        this.log = log;
        this.clock = clock;
    }

    /** Refuses the connection unless it may come in. */
    boolean admits(Connection connection, @Nullable String offered) {
        if (password == null) {
            return true;
        }
        // The right password waits as well, or the quick answer would give it away.
        if (offered != null && !guesses.allows(connection.address(), clock.getAsLong())) {
            refuse(connection, Refusal.TOO_MANY_GUESSES, "Too many wrong passwords came from this address; wait.");
            return false;
        }
        if (offered != null && MessageDigest.isEqual(composed(offered), composed(password))) {
            return true;
        }
        if (offered != null) {
            guesses.missed(connection.address(), clock.getAsLong());
        }
        refuse(connection, Refusal.PASSWORD, "The password is missing or wrong.");
        return false;
    }

    void refuse(Connection connection, Refusal code, String why) {
        log.write("refused", connection.address().getHostAddress(), code);
        connection.refuse(code, why);
    }

    private static byte[] composed(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFC).getBytes(UTF_8);
    }
}
