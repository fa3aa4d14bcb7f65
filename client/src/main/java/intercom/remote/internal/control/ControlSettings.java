package intercom.remote.internal.control;

import intercom.remote.internal.tls.ListenAddress;

/**
 * Whether and where control is served. An impossible value is refused with a sentence for the user.
 *
 * @param port on 127.0.0.1; 0 for any
 * @param tls {@code PORT} or {@code ADDRESS:PORT} for other machines, with TLS; empty for none
 */
public record ControlSettings(boolean on, int port, String tls) {
    public static final ControlSettings OFF = new ControlSettings(false, 7411, "");

    public ControlSettings {
        ListenAddress.checkPort(port);
        if (!tls.isEmpty()) {
            var unused = ListenAddress.parse(tls);
        }
    }

    public ControlSettings withOn(boolean on) {
        return new ControlSettings(on, port, tls);
    }

    public ControlSettings withPort(int port) {
        return new ControlSettings(on, port, tls);
    }
}
