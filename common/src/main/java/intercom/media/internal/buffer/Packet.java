package intercom.media.internal.buffer;

import intercom.media.internal.timeline.Time;
import intercom.media.internal.wire.ErasureCode;
import intercom.media.internal.wire.Header;
import intercom.media.internal.wire.Header.Kind;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** A reusable slot for one packet of sound. The network thread fills it and sets {@link #sequence} last. */
public final class Packet {
    public final byte[] bytes = new byte[ErasureCode.MAX_PROTECTED_BYTES];

    /** Set while the packet counts as recovered. Whichever thread finds that it should not clears it. */
    public final AtomicBoolean recovered = new AtomicBoolean();

    volatile long sequence = Time.NEVER;
    public int length;
    Kind kind = Kind.CHUNK;
    public boolean rebuilt;
    public long endFrame;
    public long arrivalNanos;

    /** Set on the packet that begins a payload, if that payload can be decoded. */
    @Nullable
    public Epoch epoch;

    public int fragment() {
        return kind == Kind.FRAGMENT ? Header.fragment(bytes) : 0;
    }

    public int fragments() {
        return kind == Kind.FRAGMENT ? Header.fragments(bytes) : 1;
    }

    /** Copies as much of this packet's part of the payload as fits, and returns where it ends. */
    int copyPayload(byte[] payload, int at) {
        int from = kind.headerBytes;
        int count = Math.max(0, Math.min(length - from, payload.length - at));
        System.arraycopy(bytes, from, payload, at, count);
        return at + count;
    }
}
