package intercom.media;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import intercom.media.internal.timeline.Time;
import intercom.media.internal.wire.Header;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImpairedLinkTest {
    @Test
    void losesTheShareAskedForInWholeBursts() {
        List<Integer> numbers = numbers(send(Impairment.NONE.withLossPercent(10).withBurstPackets(4), 50_000));

        assertThat((double) numbers.size()).isCloseTo(45_000, within(400.0));
        for (int i = 1; i < numbers.size(); i++) {
            assertThat((numbers.get(i) - numbers.get(i - 1) - 1) % 4).isZero();
        }
    }

    @Test
    void theSeedFixesWhatHappens() {
        Impairment bad = Impairment.NONE.withLossPercent(10).withJitterMs(20).withDuplicatePercent(5);

        List<Integer> numbers = numbers(send(bad, 500));

        assertThat(numbers).isEqualTo(numbers(send(bad, 500))).isNotEqualTo(numbers(send(bad.withSeed(2), 500)));
        assertThat(numbers).isNotEqualTo(numbers.stream().sorted().toList());
        assertThat(numbers.stream().distinct().count()).isLessThan(numbers.size());
    }

    @Test
    void aTraceDelaysByItsLastRowAndNeverReorders() {
        NetworkTrace trace = NetworkTrace.parse("\uFEFFsend_ms, extra_delay_ms\r\n0,2\r\n2,10\r\n3,1\r\n\r\n");

        Wire wire = send(Impairment.NONE.withTrace(trace).withDelayMs(100), 5);

        assertThat(wire.nanos.stream().map(Time::millis)).containsExactly(102.0, 103.0, 112.0, 112.0, 112.0);
        assertThat(numbers(wire)).isSorted();
    }

    @Test
    void aTraceMayBeSavedAsSpreadsheetsDo() {
        assertThat(NetworkTrace.parse("send_ms;extra_delay_ms\n;\n0;2,5").at(0).extraDelayMs())
                .isEqualTo(2.5);
        assertThat(NetworkTrace.parse("send_ms\textra_delay_ms\n0\t2.5").at(0).extraDelayMs())
                .isEqualTo(2.5);
    }

    @Test
    void capacitySpacesPacketsByTheirSizeOnTheWireAndBoundsTheQueue() {
        // 51 bytes on the wire take 4 ms at 102 kbit/s.
        Wire wire = send(Impairment.NONE.withCapacityKbps(102), 2000);

        assertThat(wire.nanos.stream().limit(3).map(Time::millis)).containsExactly(4.0, 8.0, 12.0);
        assertThat(wire.packets.size()).isCloseTo(750, within(2));
    }

    @Test
    void aBriefDipHoldsPacketsOnlyWhileItLasts() {
        NetworkTrace dip = NetworkTrace.parse("send_ms,capacity_kbps\n0,10000\n30,0.1\n40,10000");
        Wire wire = send(Impairment.NONE.withTrace(dip), 100);

        assertThat(numbers(wire)).hasSize(100).isSorted();
        assertThat(Time.millis(wire.nanos.get(30))).isBetween(40.0, 40.1);
        assertThat(Time.millis(wire.nanos.get(41))).isBetween(41.0, 41.1);
    }

    @Test
    void whatQueuesWhenTheCapacityFallsLeavesAtTheLowerOne() {
        NetworkTrace fall = NetworkTrace.parse("send_ms,capacity_kbps\n0,102\n6,51");

        assertThat(send(Impairment.NONE.withTrace(fall), 3).nanos.stream().map(Time::millis))
                .containsExactly(4.0, 10.0, 18.0);
    }

    @Test
    void aChangeOfCapacityAppliesToWhatAlreadyQueues() {
        Wire wire = new Wire();
        ImpairedLink link = new ImpairedLink(Impairment.NONE.withCapacityKbps(1.02), wire.sink);
        link.send(new byte[2], 2, 0);
        link.send(new byte[2], 2, 0);
        link.change(Impairment.NONE.withCapacityKbps(102));
        link.send(new byte[2], 2, Time.nanos(200));
        while (link.nextDueNanos() < Long.MAX_VALUE) {
            link.pump(link.nextDueNanos());
        }

        assertThat(wire.nanos.stream().map(Time::millis)).containsExactly(202.0, 206.0, 210.0);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "''|line 1 must name the columns",
                "0,5;20,6|line 1 must name the columns",
                "send_ms,extra_delay_ms|no rows",
                "send_ms,extra_delay_ms;0,1;20,fast|line 3: column 2 must hold a number",
                "send_ms,extra_delay_ms;0|line 2: column 2 must hold a number",
                "send_ms,extra_delay_ms;0,NaN|line 2: extra_delay_ms must be from 0",
                "send_ms,loss_percent;20,1;0,1|line 3: send_ms must not fall"
            })
    void aBadTraceIsRefusedWithItsLine(String lines, String message) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> NetworkTrace.parse(lines.replace(';', '\n')))
                .withMessageContaining(message);
    }

    /** Sends numbered packets a millisecond apart, and pumps each at the moment it is due. */
    private static Wire send(Impairment impairment, int count) {
        Wire wire = new Wire();
        ImpairedLink link = new ImpairedLink(impairment, wire.sink);
        byte[] packet = new byte[2];
        for (int number = 0; number <= count; number++) {
            long nowNanos = number < count ? Time.nanos(number) : Long.MAX_VALUE;
            while (link.nextDueNanos() < nowNanos) {
                link.pump(link.nextDueNanos());
            }
            if (number < count) {
                Header.putWord(packet, 0, number);
                link.send(packet, packet.length, nowNanos);
            }
        }
        return wire;
    }

    private static List<Integer> numbers(Wire wire) {
        return wire.packets.stream().map(packet -> Header.wordAt(packet, 0)).toList();
    }
}
