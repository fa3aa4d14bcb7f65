package intercom.server.internal.relay;

import intercom.internal.StaleGate;
import intercom.server.internal.gateway.Connection;
import intercom.stun.RelayBinding;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.LongSupplier;
import org.java_websocket.framing.CloseFrame;

/** A WebSocket that carries one end's datagrams, each in a binary message. */
final class TcpRemote implements Remote {
    private static final byte[] CONFIRMATION = {RelayBinding.FROM_RELAY};

    final StaleGate gate;

    private final Connection connection;
    private final LongAdder dropped;
    private final LongSupplier clock;

    /** The ticket that it last presented. */
    String ticket = "";

    TcpRemote(Connection connection, LongAdder dropped, LongSupplier clock) {
        this.connection = connection;
        this.dropped = dropped;
        this.clock = clock;
        gate = new StaleGate(clock.getAsLong());
    }

    @Override
    public void send(byte[] datagram, int length) {
        long nowNanos = clock.getAsLong();
        if (gate.pingIsDue(nowNanos)) {
            connection.ping();
        }
        if (gate.isOpen(nowNanos)) {
            connection.sendBinary(datagram, length);
        } else {
            dropped.increment();
        }
    }

    @Override
    public void confirm() {
        connection.extendDeadline();
        connection.sendBinary(CONFIRMATION, CONFIRMATION.length);
    }

    @Override
    public void dismiss() {
        connection.close(CloseFrame.NORMAL, "the relay is closed");
    }
}
