package intercom.call.internal.leg;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import intercom.media.Impairment;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The benchmark {@code room-drift} runs a full room for ten minutes. */
class PaperRoomTest {
    private static final Impairment GOOD = Impairment.NONE.withDelayMs(10);

    @Test
    void eachLegFollowsItsOwnClock() {
        PaperRoom room = new PaperRoom(List.of(-300, 0, 300), (from, to) -> GOOD);
        room.runUntil(10);
        room.ends().forEach(PaperRoom.End::takeDelayMs);
        room.runUntil(20);
        List<Double> early =
                room.ends().stream().map(PaperRoom.End::takeDelayMs).toList();
        room.runUntil(30);

        for (int i = 0; i < early.size(); i++) {
            PaperRoom.End end = room.ends().get(i);
            assertThat(end.takeDelayMs()).isCloseTo(early.get(i), within(1.0));
            assertThat(end.media.totals(SECONDS.toNanos(30)).received().concealedPercent())
                    .isLessThan(0.1);
        }
    }

    @Test
    void aThinLinkLowersTheRateToThatMemberAlone() {
        PaperRoom room = new PaperRoom(List.of(0, 0, 0), (from, to) -> to == 1 ? GOOD.withCapacityKbps(120) : GOOD);
        room.runUntil(15);

        List<PaperRoom.End> first = room.seats.get(0).ends;
        long nowNanos = SECONDS.toNanos(15);
        assertThat(first.get(0).media.sample(nowNanos).targetKbps()).isLessThan(120);
        assertThat(first.get(1).media.sample(nowNanos).targetKbps()).isEqualTo(192);
        assertThat(room.seats
                        .get(2)
                        .ends
                        .get(0)
                        .media
                        .totals(nowNanos)
                        .received()
                        .concealedPercent())
                .isZero();
    }
}
