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
    /** Waiting for the link's capacity, in the order sent. */
    private final ArrayDeque<Held> queue = new ArrayDeque<>();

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
    private boolean capacityChanged;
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

    /** Applies to packets sent from now on. A new trace starts with the next packet, and so does a new capacity for those that queue. */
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
        capacityChanged |= changed.capacityKbps() != inForce.capacityKbps() || changed.trace() != inForce.trace();
        burstLeft = 0;
        inForce = changed;
    }

    private void passOn(long nowNanos) {
        leaveQueue(nowNanos);
        while (!inFlight.isEmpty() && inFlight.element().dueNanos <= nowNanos) {
            Held held = inFlight.remove();
            next.send(held.bytes, held.length, nowNanos);
            spare.push(held);
        }
        findNextDue();
    }

    private void leaveQueue(long nowNanos) {
        while (!queue.isEmpty() && queue.element().leavesNanos <= nowNanos) {
            Held held = queue.remove();
            if (held.lost) {
                spare.push(held);
            } else {
                lastInOrderNanos = Math.max(lastInOrderNanos, held.leavesNanos + held.tracedDelayNanos);
                held.dueNanos = lastInOrderNanos + held.ownDelayNanos;
                inFlight.add(held);
            }
        }
    }

    private void findNextDue() {
        nextDueNanos = Math.min(
                queue.isEmpty() ? Long.MAX_VALUE : queue.element().leavesNanos,
                inFlight.isEmpty() ? Long.MAX_VALUE : inFlight.element().dueNanos);
    }

    private void impair(byte[] packet, int length, long nowNanos) {
        applyChange();
        if (traceStartNanos == Time.NEVER) {
            traceStartNanos = nowNanos;
        }
        if (capacityChanged) {
            capacityChanged = false;
            drainAnew(nowNanos);
        }
        NetworkTrace.Row row = inForce.trace().at(millis(nowNanos - traceStartNanos));
        if (Math.max(linkFreeNanos, nowNanos) - nowNanos <= MAX_QUEUE_NANOS) {
            // A packet that is lost on the way has used the link all the same, and a duplicate has not.
            boolean lost = inLossBurst() || happens(row.lossPercent());
            Held held = copy(packet, length, row, lost);
            if (held != null) {
                schedule(held, 8.0 * (length + envelopeBytes() + ipUdpHeaderBytes()), nowNanos);
            }
            Held twin = !lost && happens(inForce.duplicatePercent()) ? copy(packet, length, row, false) : null;
            if (twin != null) {
                schedule(twin, 0, nowNanos);
            }
        }
        findNextDue();
    }

    private void schedule(Held held, double bits, long nowNanos) {
        held.bits = bits;
        held.startsNanos = Math.max(linkFreeNanos, nowNanos);
        double fromMs = millis(held.startsNanos - traceStartNanos);
        held.leavesNanos =
                held.startsNanos + nanos(inForce.trace().transmissionMs(bits, fromMs, inForce.capacityKbps()));
        linkFreeNanos = held.leavesNanos;
        queue.add(held);
    }

    /** Times what still queues by the capacity that holds now. */
    private void drainAnew(long nowNanos) {
        leaveQueue(nowNanos);
        linkFreeNanos = nowNanos;
        for (int left = queue.size(); left > 0; left--) {
            Held held = queue.remove();
            double unsent = held.startsNanos < nowNanos
                    ? (double) (held.leavesNanos - nowNanos) / (held.leavesNanos - held.startsNanos)
                    : 1;
            schedule(held, unsent * held.bits, nowNanos);
        }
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

    /** Returns null if too many are held already. */
    private @Nullable Held copy(byte[] packet, int length, NetworkTrace.Row row, boolean lost) {
        if (queue.size() + inFlight.size() >= MAX_PACKETS_IN_FLIGHT) {
            return null;
        }
        Held held = spare.isEmpty() ? new Held() : spare.pop();
        System.arraycopy(packet, 0, held.bytes, 0, length);
        held.length = length;
        held.lost = lost;
        held.order = packetCount++;
        held.tracedDelayNanos = nanos(row.extraDelayMs());
        held.ownDelayNanos = lost ? 0 : nanos(inForce.delayMs() + inForce.jitterMs() * random.nextDouble());
        return held;
    }

    private static final class Held implements Comparable<Held> {
        final byte[] bytes = new byte[MAX_PACKET_BYTES];
        int length;
        boolean lost;
        double bits;
        long startsNanos;
        long leavesNanos;
        long tracedDelayNanos;
        long ownDelayNanos;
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
