package intercom.net.internal.tunnel;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class DatagramRingTest {
    private final DatagramRing ring = new DatagramRing();
    private final List<Integer> sent = new ArrayList<>();

    @Test
    void aFullRingDropsAndWhatHasWaitedTooLongIsNeverSent() {
        for (int i = 0; i < 1000; i++) {
            ring.add(new byte[] {1}, 1, 0);
        }
        ring.drain(datagram -> sent.add((int) datagram.get()), 0);
        assertThat(sent).hasSize(DatagramRing.SLOTS);

        sent.clear();
        ring.add(new byte[] {2}, 1, 0);
        ring.add(new byte[] {3}, 1, 1);
        ring.drain(datagram -> sent.add((int) datagram.get()), DatagramRing.STALE_NANOS + 1);
        assertThat(sent).containsExactly(3);
    }

    @Test
    void itAllocatesNothing() {
        var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        byte[] datagram = new byte[200];
        Consumer<ByteBuffer> discard = buffer -> {};
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int i = 0; i < 100_000; i++) {
            ring.add(datagram, datagram.length, i);
            ring.drain(discard, i);
        }
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(100_000);
    }
}
