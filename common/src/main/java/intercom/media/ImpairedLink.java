package intercom.media;

import static intercom.media.internal.timeline.Time.millis;
import static intercom.media.internal.timeline.Time.nanos;

import intercom.media.internal.timeline.Time;
import java.util.ArrayDeque;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * A seeded bad network in front of another sink. Packets wait here until {@link #pump} finds them due. One thread may
 * send while another pumps; the sink behind is never called by both at once.
 *
 * <p>The thread that sends is the microphone's, so {@link #send} and {@link #change} never wait. If another thread is at
 * work here, they leave the packet or the change for the next call to take up.
 */
public final class ImpairedLink implements PacketSink {
    /** A link of limited capacity drops what would queue for longer, like a router with a deep buffer. */
    private static final long MAX_QUEUE_NANOS = nanos(1000);

    /** Bounds the memory, yet holds the longest delay's worth of the shortest chunks with the most parity. */
    private static final int MAX_PACKETS_IN_FLIGHT = 20_000;

    private final PacketSink next;
    private final PriorityQueue<Held> inFlight = new PriorityQueue<>();
    private final ArrayDeque<Held> spare = new ArrayDeque<>();
    private final PacketBacklog backlog = new PacketBacklog();
    private final PacketHandler impairer = this::impair;
    private final AtomicReference<@Nullable Impairment> pendingChange = new AtomicReference<>();
    private volatile long nextDueNanos = Long.MAX_VALUE;
    private volatile Impairment impairment;

    /** Guards the fields below and the packets in flight. */
    private final ReentrantLock lock = new ReentrantLock();

    private Impairment inForce;
    private SplittableRandom random;
    private long traceStartNanos = Time.NEVER;
    private long linkFreeNanos = Time.NEVER;
    private long lastInOrderNanos = Time.NEVER;
    private long packetCount;
    private int burstLeft;

    public ImpairedLink(Impairment impairment, PacketSink next) {
        this.next = next;
        this.impairment = impairment;
        inForce = impairment;
        random = new SplittableRandom(impairment.seed());
    }

    public Impairment impairment() {
        return impairment;
    }

    /** Applies to packets sent from now on. A new trace starts with the next packet. */
    public void change(Impairment changed) {
        pendingChange.set(changed);
        impairment = changed;
        if (lock.tryLock()) {
            try {
                applyChange();
            } finally {
                lock.unlock();
            }
        }
    }

    @Override
    public void send(byte[] packet, int length, long nowNanos) {
        if (nextDueNanos() == Long.MAX_VALUE && impairment.isNone()) {
            next.send(packet, length, nowNanos);
        } else if (lock.tryLock()) {
            try {
                backlog.drainTo(impairer);
                impair(packet, length, nowNanos);
                passOn(nowNanos);
            } finally {
                lock.unlock();
            }
        } else {
            backlog.add(packet, length, nowNanos);
        }
    }

    /** Passes on every packet that is due. */
    public void pump(long nowNanos) {
        lock.lock();
        try {
            backlog.drainTo(impairer);
            passOn(nowNanos);
        } finally {
            lock.unlock();
        }
    }

    /** When to pump next; {@code Long.MAX_VALUE} while no packet waits. A packet sent later may be due sooner. */
    public long nextDueNanos() {
        // The backlog is read first, so that a packet which is just leaving it is seen in one place or the other.
        return Math.min(backlog.newestNanos(), nextDueNanos);
    }

    /** How long a packet sent now would queue for the link's capacity. */
    public double queueingMs(long nowNanos) {
        lock.lock();
        try {
            return millis(Math.max(linkFreeNanos, nowNanos) - nowNanos);
        } finally {
            lock.unlock();
        }
    }

    @Override
    public int envelopeBytes() {
        return next.envelopeBytes();
    }

    @Override
    public int ipUdpHeaderBytes() {
        return next.ipUdpHeaderBytes();
    }

    private void applyChange() {
        Impairment changed = pendingChange.getAndSet(null);
        if (changed == null) {
            return;
        }
        if (changed.seed() != inForce.seed()) {
            random = new SplittableRandom(changed.seed());
        }
        if (changed.trace() != inForce.trace()) {
            traceStartNanos = Time.NEVER;
        }
        burstLeft = 0;
        inForce = changed;
    }

    private void passOn(long nowNanos) {
        while (!inFlight.isEmpty() && inFlight.element().dueNanos <= nowNanos) {
            Held held = inFlight.remove();
            next.send(held.bytes, held.length, nowNanos);
            spare.push(held);
        }
        nextDueNanos = inFlight.isEmpty() ? Long.MAX_VALUE : inFlight.element().dueNanos;
    }

    private void impair(byte[] packet, int length, long nowNanos) {
        applyChange();
        if (traceStartNanos == Time.NEVER) {
            traceStartNanos = nowNanos;
        }
        NetworkTrace.Row row = inForce.trace().at(millis(nowNanos - traceStartNanos));
        if (Math.max(linkFreeNanos, nowNanos) - nowNanos <= MAX_QUEUE_NANOS) {
            linkFreeNanos = Math.max(linkFreeNanos, nowNanos) + transmissionNanos(length, row);
            if (!inLossBurst() && !happens(row.lossPercent())) {
                long tracedNanos = linkFreeNanos + nanos(row.extraDelayMs());
                lastInOrderNanos = Math.max(lastInOrderNanos, tracedNanos);
                hold(packet, length);
                if (happens(inForce.duplicatePercent())) {
                    hold(packet, length);
                }
            }
        }
    }

    private long transmissionNanos(int length, NetworkTrace.Row row) {
        double bits = 8.0 * (length + envelopeBytes() + ipUdpHeaderBytes());
        return Math.max(nanosAt(inForce.capacityKbps(), bits), nanosAt(row.capacityKbps(), bits));
    }

    private static long nanosAt(double capacityKbps, double bits) {
        return capacityKbps == 0 ? 0 : nanos(Math.min(bits / capacityKbps, ImpairmentLimits.MAX_DELAY_MS));
    }

    private boolean inLossBurst() {
        double loss = inForce.lossPercent() / 100;
        // Bursts start seldom enough that the share lost is the one asked for.
        if (burstLeft == 0 && happens(100 * loss / (inForce.burstPackets() * (1 - loss) + loss))) {
            burstLeft = inForce.burstPackets();
        }
        boolean lost = burstLeft > 0;
        burstLeft = Math.max(0, burstLeft - 1);
        return lost;
    }

    private boolean happens(double percent) {
        return percent > 0 && random.nextDouble(100) < percent;
    }

    private void hold(byte[] packet, int length) {
        if (inFlight.size() < MAX_PACKETS_IN_FLIGHT) {
            Held held = spare.isEmpty() ? new Held() : spare.pop();
            System.arraycopy(packet, 0, held.bytes, 0, length);
            held.length = length;
            held.order = packetCount++;
            held.dueNanos = lastInOrderNanos + nanos(inForce.delayMs() + inForce.jitterMs() * random.nextDouble());
            inFlight.add(held);
            nextDueNanos = inFlight.element().dueNanos;
        }
    }

    private static final class Held implements Comparable<Held> {
        final byte[] bytes = new byte[MAX_PACKET_BYTES];
        int length;
        long dueNanos;
        long order;

        @Override
        public int compareTo(Held other) {
            return dueNanos != other.dueNanos
                    ? Long.compare(dueNanos, other.dueNanos)
                    : Long.compare(order, other.order);
        }
    }
}
