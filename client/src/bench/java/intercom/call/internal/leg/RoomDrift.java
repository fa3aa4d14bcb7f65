package intercom.call.internal.leg;

import static java.util.concurrent.TimeUnit.MINUTES;

import intercom.media.Impairment;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;

/** Eight members whose cards all run at different rates, on simulated time. Fails if it misses a target. The arguments are the minutes, and how many members' legs to run. */
public final class RoomDrift {
    private static final List<Integer> DRIFTS_PPM = List.of(-200, -120, -50, 0, 20, 70, 140, 200);
    private static final Impairment NETWORK = Impairment.NONE.withDelayMs(10).withJitterMs(2);
    private static final double MOST_CONCEALED_PERCENT = 0.01;
    private static final double MOST_SPREAD_MS = 1;

    private RoomDrift() {}

    public static void main(String[] args) {
        int minutes = args.length > 0 ? Integer.parseInt(args[0]) : 10;
        int watched = args.length > 1 ? Integer.parseInt(args[1]) : DRIFTS_PPM.size();
        PaperRoom room = new PaperRoom(DRIFTS_PPM, watched, (from, to) -> NETWORK.withSeed(8L * from + to));
        List<PaperRoom.End> ends = room.ends();
        List<DoubleSummaryStatistics> delays =
                ends.stream().map(end -> new DoubleSummaryStatistics()).toList();
        for (int minute = 1; minute <= minutes; minute++) {
            room.runUntil(60 * minute);
            DoubleSummaryStatistics now = new DoubleSummaryStatistics();
            for (int i = 0; i < ends.size(); i++) {
                double ms = ends.get(i).takeDelayMs();
                delays.get(i).accept(ms);
                now.accept(ms);
            }
            System.out.printf(
                    Locale.ROOT, "minute %2d: delays of %.2f to %.2f ms%n", minute, now.getMin(), now.getMax());
        }
        double concealed = ends.stream()
                .mapToDouble(end ->
                        end.media.totals(MINUTES.toNanos(minutes)).received().concealedPercent())
                .max()
                .orElseThrow();
        double spread = delays.stream()
                .mapToDouble(leg -> leg.getMax() - leg.getMin())
                .max()
                .orElseThrow();
        System.out.printf(
                Locale.ROOT,
                "worst of %d directions: %.4f%% concealed, %.2f ms between its highest and lowest minute%n",
                ends.size(),
                concealed,
                spread);
        System.exit(concealed <= MOST_CONCEALED_PERCENT && spread <= MOST_SPREAD_MS ? 0 : 1);
    }
}
