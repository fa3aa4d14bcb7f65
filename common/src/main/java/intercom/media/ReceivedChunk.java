package intercom.media;

import intercom.codec.Encoder;

/** A reusable holder for one payload, put together from its packets. */
final class ReceivedChunk {
    final byte[] payload = new byte[Encoder.MAX_PAYLOAD_BYTES];
    int length;
    long endFrame;
    long arrivalNanos;
    int sendTicks;
    boolean timed;
    boolean last;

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
