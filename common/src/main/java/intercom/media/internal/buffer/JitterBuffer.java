package intercom.media.internal.buffer;

import intercom.media.internal.timeline.Time;
import intercom.media.internal.wire.Header;
import intercom.media.internal.wire.Padding;
import org.jspecify.annotations.Nullable;

/** The play thread's view of the stored packets: whole chunks, in the order they were sent. */
public final class JitterBuffer {
    private final PacketStore store;
    private long next = Long.MAX_VALUE;
    private long newest = Time.NEVER;
    private boolean taking;
    private long newestChunk = Time.NEVER;
    private long newestSoundEnd = Time.NEVER;
    private int latencyFrames;

    public JitterBuffer(PacketStore store) {
        this.store = store;
    }

    /** Admits the next packet that has arrived, and returns it. */
    @Nullable
    public Packet admit() {
        Packet packet = store.nextArrival();
        if (packet != null) {
            long sequence = packet.sequence;
            newest = Math.max(newest, sequence);
            next = Math.max(taking ? next : Math.min(next, sequence), newest - PacketStore.SAFE_SLOTS);
            noteIfNewestChunk(sequence - packet.fragment());
        }
        return packet;
    }

    public boolean isNewest(Packet packet) {
        return packet.sequence == newest;
    }

    /** The first packet of the earliest whole chunk. Chunks before it may yet arrive. */
    @Nullable
    public Packet peek() {
        return earliest(0);
    }

    /** Likewise, but looks past the chunks of a pause. */
    @Nullable
    public Packet peekSound() {
        return earliest(Header.LAST);
    }

    /** How many packets are missing before the chunk that {@link #peek} found. */
    public long missingBefore(Packet first) {
        return first.sequence - next;
    }

    private @Nullable Packet earliest(int withoutFlag) {
        for (long sequence = next; sequence <= newest; sequence++) {
            Packet first = wholeChunkAt(sequence);
            if (first != null && !Header.has(first.bytes, withoutFlag)) {
                return first;
            }
        }
        return null;
    }

    /** Removes the chunk that {@link #peek} found, and gives up on all before it. */
    public void take(Packet first, ReceivedChunk chunk) {
        long sequence = first.sequence;
        int fragments = first.fragments();
        chunk.begin(first);
        for (int fragment = 0; fragment < fragments; fragment++) {
            Packet packet = store.get(sequence + fragment);
            if (packet != null) {
                chunk.add(packet);
            }
        }
        chunk.length = Padding.strip(chunk.payload, chunk.length);
        next = Math.max(next + 1, sequence + fragments);
        taking = true;
    }

    /** Where the sound of the newest whole chunk ends. */
    public long newestSoundEnd() {
        return newestSoundEnd;
    }

    /** The {@link Epoch#latencyFrames} of the newest whole chunk. */
    public int latencyFrames() {
        return latencyFrames;
    }

    private void noteIfNewestChunk(long sequence) {
        Packet first = sequence > newestChunk ? wholeChunkAt(sequence) : null;
        Epoch epoch = first == null ? null : first.epoch;
        if (first != null && epoch != null) {
            newestChunk = sequence;
            newestSoundEnd = first.endFrame - epoch.delayFrames;
            latencyFrames = epoch.latencyFrames();
        }
    }

    private @Nullable Packet wholeChunkAt(long sequence) {
        Packet first = store.get(sequence);
        if (first == null || first.epoch == null) {
            return null;
        }
        for (int fragment = 1; fragment < first.fragments(); fragment++) {
            if (store.get(sequence + fragment) == null) {
                return null;
            }
        }
        return first;
    }
}
