package intercom.media.internal.buffer;

import intercom.codec.Encoder;
import intercom.media.internal.timeline.Time;
import intercom.media.internal.wire.Header;

/** A reusable holder for one payload, put together from its packets. */
public final class ReceivedChunk {
    public final byte[] payload = new byte[Encoder.MAX_PAYLOAD_BYTES];
    public int length;
    public long endFrame;
    public long arrivalNanos;
    public int sendTicks;
    public boolean timed;
    public boolean last;

    public boolean isPause() {
        return last && timed;
    }

    void begin(Packet first) {
        length = 0;
        endFrame = first.endFrame;
        arrivalNanos = Time.NEVER;
        sendTicks = Header.sendTicks(first.bytes);
        timed = !Header.has(first.bytes, Header.UNTIMED);
        last = Header.has(first.bytes, Header.LAST);
    }

    void add(Packet packet) {
        length = packet.copyPayload(payload, length);
        arrivalNanos = Math.max(arrivalNanos, packet.arrivalNanos);
    }
}
