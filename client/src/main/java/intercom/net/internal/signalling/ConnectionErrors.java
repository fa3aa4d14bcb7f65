package intercom.net.internal.signalling;

import intercom.internal.message.Message;
import intercom.internal.message.MessageCode;
import intercom.internal.system.Host;
import intercom.nearby.NearbyServer;
import intercom.net.ConnectionState.Cause;
import intercom.net.ConnectionState.Failed;
import intercom.net.ServerAddress;
import intercom.net.internal.dialling.ProxyException;
import intercom.signal.Protocol;
import intercom.signal.Refusal;
import java.net.ConnectException;
import java.net.NoRouteToHostException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.security.cert.CertificateException;
import java.util.Optional;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/** The message for each way in which reaching a server fails. The server's own words are never shown. */
public final class ConnectionErrors {
    private ConnectionErrors() {}

    public static Message describe(ServerAddress server, Exception error) {
        return describe(server, error, Host.THIS);
    }

    static Message describe(ServerAddress server, Exception error, Host host) {
        if (host == Host.MAC && error instanceof NoRouteToHostException) {
            // This is also how macOS 15 refuses an app the local network.
            return MessageCode.NO_ROUTE_ON_MAC.with(server);
        } else if (error instanceof ProxyException) {
            return MessageCode.PROXY_FAILED.with(error.getMessage());
        } else if (error instanceof UnknownHostException) {
            return NearbyServer.isLastingHost(server.host())
                    ? MessageCode.HOST_AWAY.with()
                    : MessageCode.UNKNOWN_HOST.with(server.host());
        } else if (error instanceof SocketTimeoutException) {
            return MessageCode.SERVER_SILENT.with(server);
        } else if (error instanceof ConnectException) {
            return MessageCode.CONNECTION_REFUSED.with(server);
        } else if (error.getCause() instanceof CertificateException) {
            return MessageCode.BAD_CERTIFICATE.with(server);
        }
        return (error instanceof SSLException ? MessageCode.NO_TLS : MessageCode.UNREACHABLE).with(server);
    }

    public static Message refusedUpgrade(ServerAddress server, @Nullable String reason) {
        if (reason != null && reason.contains(" 503")) {
            return MessageCode.SERVER_FULL.with(server);
        } else if (reason != null && (reason.contains(" 502") || reason.contains(" 504"))) {
            return MessageCode.ONLY_PROXY_ANSWERS.with(server);
        }
        return (server.secure() ? MessageCode.NOT_A_SECURE_SERVER : MessageCode.NOT_A_SERVER).with(server);
    }

    /** Whether somebody else has the name, as can happen while this computer sleeps. */
    static boolean isAboutHolder(Refusal refusal) {
        return refusal == Refusal.NAME_TAKEN || refusal == Refusal.EVICTED;
    }

    /** Why the server closed a connection, if this refusal was its last word. */
    public static Optional<Message> passingRefusal(Refusal refusal, ServerAddress server) {
        MessageCode code =
                switch (refusal) {
                    case RATE_LIMIT -> MessageCode.TOO_MANY_MESSAGES;
                    case TIMEOUT -> MessageCode.TOO_SLOW;
                    case UNAVAILABLE -> MessageCode.DIRECTORY_DOWN;
                    case TOO_MANY_GUESSES -> MessageCode.TOO_MANY_GUESSES;
                    case OTHER -> MessageCode.TURNED_AWAY;
                    default -> null;
                };
        return code == null ? Optional.empty() : Optional.of(code.with(server));
    }

    public static Failed udpPort(int port) {
        return failed(Cause.UDP_PORT, MessageCode.UDP_PORT_TAKEN, port);
    }

    /** Empty for a refusal that a new attempt may not meet. */
    public static Optional<Failed> finalFailure(
            Refusal refusal, ServerAddress server, String name, @Nullable String password) {
        return Optional.ofNullable(
                switch (refusal) {
                    case PASSWORD ->
                        failed(
                                Cause.PASSWORD,
                                password == null ? MessageCode.PASSWORD_NEEDED : MessageCode.WRONG_PASSWORD,
                                server);
                    case VERSION -> failed(Cause.VERSION, MessageCode.OTHER_PROTOCOL, server, Protocol.VERSION);
                    case NAME_TAKEN -> failed(Cause.NAME_TAKEN, MessageCode.NAME_TAKEN, name);
                    case BAD_NAME -> failed(Cause.NAME_INVALID, MessageCode.NAME_REFUSED, name);
                    case EVICTED -> failed(Cause.EVICTED, MessageCode.EVICTED, name);
                    case BAD_MESSAGE, RATE_LIMIT, TIMEOUT, UNAVAILABLE, TOO_MANY_GUESSES, OTHER -> null;
                });
    }

    private static Failed failed(Cause cause, MessageCode code, Object... arguments) {
        return new Failed(cause, code.with(arguments).text());
    }
}
