package intercom.net.internal.path;

import intercom.internal.message.Message;
import intercom.internal.message.MessageCode;
import java.util.Optional;

/** A tunnel to a server that is full. */
public final class RefusedTunnel implements Tunnel {
    @Override
    public void bind(String ticket) {}

    @Override
    public void send(byte[] datagram, int length) {}

    @Override
    public boolean isClosed() {
        return true;
    }

    @Override
    public Optional<Message> problem() {
        return Optional.of(MessageCode.SERVER_FULL.with("there"));
    }

    @Override
    public void close() {}
}
