package intercom.server.internal.gateway;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.SocketChannel;
import java.util.concurrent.ExecutorService;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLEngineResult.HandshakeStatus;
import javax.net.ssl.SSLException;
import org.java_websocket.SSLSocketChannel2;

/** The library's TLS channel, mended where a slow or hostile client could harm the whole server. */
final class TlsChannel extends SSLSocketChannel2 {
    TlsChannel(SocketChannel channel, SSLEngine engine, ExecutorService handshakes, SelectionKey key)
            throws IOException {
        super(channel, engine, handshakes, key);
    }

    /** The original says yes throughout the handshake, so one silent client keeps a core spinning. */
    @Override
    public boolean isNeedWrite() {
        HandshakeStatus status = sslEngine.getHandshakeStatus();
        return outCrypt.hasRemaining() || status == HandshakeStatus.NEED_WRAP || status == HandshakeStatus.NEED_TASK;
    }

    /** The original encrypts the unsent bytes a second time. */
    @Override
    public synchronized void writeMore() throws IOException {
        if (outCrypt.hasRemaining()) {
            socketChannel.write(outCrypt);
        } else {
            super.writeMore();
        }
    }

    /** Any thread may close a connection, and closing writes to the same buffer. */
    @Override
    public synchronized int write(ByteBuffer from) throws IOException {
        return super.write(from);
    }

    @Override
    public synchronized void close() throws IOException {
        super.close();
    }

    /** An unchecked exception would stop the server. */
    @Override
    public synchronized int read(ByteBuffer into) throws IOException {
        try {
            int count = super.read(into);
            if (isNeedWrite()) {
                selectionKey.interestOpsOr(SelectionKey.OP_WRITE);
            }
            return count;
        } catch (RuntimeException e) {
            throw new SSLException(e);
        }
    }

    /** The library would blame an exception on whichever socket it served last, perhaps the listening one. */
    @Override
    public synchronized int readMore(ByteBuffer into) {
        try {
            return super.readMore(into);
        } catch (SSLException | RuntimeException e) {
            return -1;
        }
    }
}
