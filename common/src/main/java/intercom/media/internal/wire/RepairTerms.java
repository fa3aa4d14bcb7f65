package intercom.media.internal.wire;

/** The byte that follows a report between ends that can ask for repair: whether the reporter gives any, and the parity it wants. */
public final class RepairTerms {
    public static final int REPORT_BYTES = ReportField.PACKET_BYTES + 1;

    private static final int AT = ReportField.PACKET_BYTES;
    private static final int OFFERED = 0x80;

    private RepairTerms() {}

    public static void put(byte[] report, boolean offered, Protection wanted) {
        report[AT] = (byte) ((offered ? OFFERED : 0) | (wanted.groupPackets() - 1) << 3 | wanted.parityPackets());
    }

    public static boolean isOffered(byte[] report) {
        return (report[AT] & OFFERED) != 0;
    }

    /** At most as much parity as sound, whatever is asked. Returns {@code before} if that is still what is wanted. */
    public static Protection wanted(byte[] report, Protection before) {
        int packets = (report[AT] >> 3 & 7) + 1;
        int rows = Math.min(report[AT] & 7, Math.min(packets, ErasureCode.MAX_ROWS));
        return packets == before.groupPackets() && rows == before.parityPackets()
                ? before
                : new Protection(packets, rows);
    }
}
