package intercom.net.internal.signalling;

import intercom.net.ConnectionState.Cause;
import intercom.net.ConnectionState.Failed;
import intercom.net.ServerAddress;
import intercom.net.internal.dialling.ProxyException;
import intercom.signal.Protocol;
import intercom.signal.Refusal;
import java.net.ConnectException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.security.cert.CertificateException;
import java.util.Optional;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/** A sentence for each way in which reaching a server fails. The server's own words are never shown. */
public final class Trouble {
    private Trouble() {}

    static String describe(ServerAddress server, Exception error) {
        if (error instanceof ProxyException) {
            return String.valueOf(error.getMessage());
        } else if (error instanceof UnknownHostException) {
            return "Cannot find the host " + server.host() + "; check the server's address and your network.";
        } else if (error instanceof SocketTimeoutException) {
            return silent(server);
        } else if (error instanceof ConnectException) {
            return "Cannot connect to " + server + "; check the address and that the server is running.";
        } else if (error.getCause() instanceof CertificateException) {
            return "The certificate of " + server + " is not trusted, has expired or is for another host; check the"
                    + " address, or add the certificate to Java's trust store.";
        } else if (error instanceof SSLException) {
            return "Cannot set up TLS with " + server + "; if the server has no certificate, use ws:// instead.";
        }
        return "Cannot reach " + server + "; check your network connection.";
    }

    static String refusedUpgrade(ServerAddress server, @Nullable String reason) {
        if (reason != null && reason.contains(" 503")) {
            return "The server at " + server + " is full or out of service; try again later.";
        } else if (reason != null && (reason.contains(" 502") || reason.contains(" 504"))) {
            return "The proxy at " + server
                    + " answers, but the server behind it does not; try again later, or ask whoever runs it.";
        }
        return server + " does not answer like an Intercom server; check the port, and whether it needs "
                + (server.secure() ? "a path." : "wss://.");
    }

    public static String silent(ServerAddress server) {
        return "The server at " + server + " does not answer; check the address, your network and its firewall.";
    }

    static String stopped(ServerAddress server) {
        return "The server at " + server + " was stopped; wait for it to return.";
    }

    static String lost(ServerAddress server) {
        return "The connection to " + server + " was lost; check your network and that the server is running.";
    }

    /** Whether somebody else has the name, as can happen while this computer sleeps. */
    static boolean isAboutHolder(Refusal refusal) {
        return refusal == Refusal.NAME_TAKEN || refusal == Refusal.EVICTED;
    }

    static String nameLost(String name) {
        return "The name " + name
                + " was taken while you were away, so its calls reach someone else; trying to get it back.";
    }

    /** Why the server closed a connection, if this refusal was its last word. */
    static Optional<String> passingRefusal(Refusal refusal, ServerAddress server) {
        String start = "The server at " + server + " turned this program away";
        return switch (refusal) {
            case RATE_LIMIT -> Optional.of(start + " for sending too many messages; wait a moment.");
            case TIMEOUT -> Optional.of(start + " for answering too slowly; check your network.");
            case UNAVAILABLE ->
                Optional.of(start + " because it cannot use its directory just now; try again shortly.");
            case TOO_MANY_GUESSES ->
                Optional.of(start + " after too many wrong passwords from this address; wait a moment.");
            case OTHER -> Optional.of(start + " for a reason that this version does not know; try again, or update.");
            default -> Optional.empty();
        };
    }

    public static Failed udpPort(int port) {
        return new Failed(
                Cause.UDP_PORT, "UDP port " + port + " is already in use or not allowed; choose another port.");
    }

    /** Empty for a refusal that a new attempt may not meet. */
    public static Optional<Failed> finalFailure(
            Refusal refusal, ServerAddress server, String name, @Nullable String password) {
        return Optional.ofNullable(
                switch (refusal) {
                    case PASSWORD ->
                        new Failed(
                                Cause.PASSWORD,
                                (password == null ? "A password is needed for " : "Wrong password for ") + server
                                        + "; ask whoever runs the server.");
                    case VERSION ->
                        new Failed(
                                Cause.VERSION,
                                "The server at " + server + " speaks another protocol version than this program's "
                                        + Protocol.VERSION + "; update the older of the two.");
                    case NAME_TAKEN ->
                        new Failed(
                                Cause.NAME_TAKEN,
                                "The name " + name + " is already taken on this server; choose another.");
                    case BAD_NAME ->
                        new Failed(
                                Cause.NAME_INVALID,
                                "The server does not accept the name " + name + "; choose another.");
                    case EVICTED ->
                        new Failed(
                                Cause.EVICTED,
                                "Another program with your identity has taken over the name " + name
                                        + "; close it or choose another name.");
                    case BAD_MESSAGE, RATE_LIMIT, TIMEOUT, UNAVAILABLE, TOO_MANY_GUESSES, OTHER -> null;
                });
    }
}
