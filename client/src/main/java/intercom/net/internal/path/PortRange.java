package intercom.net.internal.path;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * A socket for each link, since datagrams do not say which call they belong to. The first is open from the start; the others
 * open when a room needs them, on the port numbers that follow. For one thread.
 */
public final class PortRange implements AutoCloseable {
    /** The most legs that rooms, an announcement and monitors can have together, and some to spare. */
    private static final int PORTS = 128;

    private static final int MAX_PORT = 65_535;

    private final int first;
    private final List<UdpPort> open = new ArrayList<>();

    /** With 0 for {@code first}, any free ports will do. */
    public PortRange(int first) throws IOException {
        this.first = first;
        open.add(UdpPort.open(first));
    }

    /** A port that carries no link. The message of a failure is a sentence for the user. */
    public UdpPort free() throws IOException {
        for (UdpPort port : open) {
            if (port.isFree()) {
                return port;
            }
        }
        int last = Math.min(MAX_PORT, first + PORTS - 1);
        for (int number = first + 1; number <= last; number++) {
            try {
                UdpPort port = UdpPort.open(first == 0 ? 0 : number);
                open.add(port);
                return port;
            } catch (IOException taken) {
                // By us or by another program; the next may be free.
            }
        }
        throw new IOException(
                first == 0
                        ? "No further UDP port can be opened."
                        : "UDP ports " + first + " to " + last + " are all in use, and each member needs one.");
    }

    @Override
    public void close() {
        open.forEach(UdpPort::close);
    }
}
