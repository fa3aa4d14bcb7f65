package intercom.net.internal.path;

import intercom.net.PeerLink.Status;
import java.nio.ByteBuffer;
import java.util.List;

/** The content of a probe or its answer. Both also tell the peer our status and abilities, so those survive loss. */
final class Probe {
    private static final int STAMP_OFFSET = 8;
    private static final int STATUS_OFFSET = 16;

    /** Release 1 ends here, and ignores what follows. */
    private static final int ABILITIES_OFFSET = 17;

    static final int LEAST_BYTES = ABILITIES_OFFSET;
    static final int BYTES = ABILITIES_OFFSET + Integer.BYTES;

    private static final int MUTED = 1;
    private static final int RECORDING = 2;
    private static final int MEASURED_DEVICES = 4;
    private static final List<Status> STATUS_BY_BITS =
            List.of(Status.NONE, new Status(true, false), new Status(false, true), new Status(true, true));

    private Probe() {}

    static void write(ByteBuffer content, long challenge, long stampNanos, Status status, boolean measuredDevices) {
        int bits = (status.muted() ? MUTED : 0)
                | (status.recording() ? RECORDING : 0)
                | (measuredDevices ? MEASURED_DEVICES : 0);
        content.clear().putLong(challenge).putLong(stampNanos).put((byte) bits).putInt(Abilities.OURS);
    }

    static long challenge(ByteBuffer content) {
        return content.getLong(0);
    }

    static long stampNanos(ByteBuffer content) {
        return content.getLong(STAMP_OFFSET);
    }

    static Status status(ByteBuffer content) {
        return STATUS_BY_BITS.get(content.get(STATUS_OFFSET) & (MUTED | RECORDING));
    }

    static boolean hasMeasuredDevices(ByteBuffer content) {
        return (content.get(STATUS_OFFSET) & MEASURED_DEVICES) != 0;
    }

    static int abilities(ByteBuffer content, int length) {
        return length < BYTES ? Abilities.OF_RELEASE_1 : content.getInt(ABILITIES_OFFSET);
    }
}
