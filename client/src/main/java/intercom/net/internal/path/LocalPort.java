package intercom.net.internal.path;

import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.Consumer;

/** What a link needs from this end's socket. */
public interface LocalPort extends Executor {
    /** May lose the datagram, but never blocks. */
    void send(byte[] datagram, int length, InetSocketAddress target);

    /** Runs the task on the thread that receives datagrams. */
    @Override
    void execute(Runnable task);

    /** Looks up this port's addresses, which is slow on some systems, and hands them over on the receiving thread. */
    void findAddresses(Scope scope, Consumer<List<InetSocketAddress>> then);
}
