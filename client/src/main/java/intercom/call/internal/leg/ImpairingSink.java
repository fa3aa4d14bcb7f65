package intercom.call.internal.leg;

import intercom.internal.threads.Daemons;
import intercom.media.ImpairedLink;
import intercom.media.Impairment;
import intercom.media.PacketSink;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Sends packets straight to the network, or while one is simulated, through an {@link ImpairedLink} in real time. */
final class ImpairingSink implements PacketSink, AutoCloseable {
    private static final long NOTHING_DUE = Long.MAX_VALUE;

    private final PacketSink network;
    private volatile Impairment impairment = Impairment.NONE;
    private volatile @Nullable Detour detour;
    private volatile boolean closed;

    private record Detour(ImpairedLink link, Thread thread) {}

    ImpairingSink(Impairment impairment, PacketSink network) {
        this.network = network;
        change(impairment);
    }

    Impairment impairment() {
        return impairment;
    }

    void change(Impairment next) {
        if (detour == null && !next.isNone()) {
            ImpairedLink link = new ImpairedLink(next, network);
            Thread thread = Daemons.urgent("impaired-link", () -> deliver(link));
            thread.start();
            detour = new Detour(link, thread);
        }
        impairment = next;
    }

    @Override
    public void send(byte[] packet, int length, long nowNanos) {
        Detour simulated = detour;
        Impairment wanted = impairment;
        // Packets that are still held when the simulation ends keep their place in the order.
        if (simulated == null || (wanted.isNone() && simulated.link().nextDueNanos() == NOTHING_DUE)) {
            network.send(packet, length, nowNanos);
            return;
        }
        // The change is made here so that no slower thread takes the link's lock.
        if (!wanted.equals(simulated.link().impairment())) {
            simulated.link().change(wanted);
        }
        simulated.link().send(packet, length, nowNanos);
        LockSupport.unpark(simulated.thread());
    }

    @Override
    public int envelopeBytes() {
        return network.envelopeBytes();
    }

    @Override
    public int ipUdpHeaderBytes() {
        return network.ipUdpHeaderBytes();
    }

    private void deliver(ImpairedLink link) {
        while (!closed) {
            link.pump(System.nanoTime());
            long dueNanos = link.nextDueNanos();
            if (dueNanos == NOTHING_DUE) {
                LockSupport.park();
            } else {
                LockSupport.parkNanos(dueNanos - System.nanoTime());
            }
        }
    }

    @Override
    public void close() {
        closed = true;
        Optional.ofNullable(detour).ifPresent(simulated -> LockSupport.unpark(simulated.thread()));
    }
}
