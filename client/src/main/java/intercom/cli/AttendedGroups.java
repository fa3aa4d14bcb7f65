package intercom.cli;

import static java.util.Objects.requireNonNull;

import intercom.call.internal.control.GroupView;
import intercom.net.CallState;
import intercom.net.internal.group.Ending;
import intercom.net.internal.group.Job;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * The groups that a command stays with and reports on. A listener takes them one at a time, a call ahead of an announcement
 * or a monitor beside it; any other command has all the groups of its own kind.
 */
final class AttendedGroups {

    /** Rooms may be joined and left for months. */
    private static final int MAX_ENDED = 100;

    private record Followed(GroupView view, GroupReport report) {}

    private final boolean oneAtATime;
    private final Consumer<String> warnings;
    private final Map<Long, Followed> followed = new LinkedHashMap<>();
    private Job ownJob = Job.TALK;
    private int required = 1;

    /** {@code warnings} is told why a group failed that nobody attends to. */
    AttendedGroups(boolean oneAtATime, Consumer<String> warnings) {
        this.oneAtATime = oneAtATime;
        this.warnings = warnings;
    }

    /** The command opens that many groups, and fails with any of them. */
    void expect(Job job, int count) {
        ownJob = job;
        required = count;
    }

    void follow(List<GroupView> views) {
        for (GroupView now : views) {
            Optional<Followed> before = Optional.ofNullable(followed.get(now.id()));
            GroupReport report = before.map(Followed::report).orElseGet(GroupReport::new);
            report.follow(before.map(Followed::view), now);
            followed.put(now.id(), new Followed(now, report));
        }
        for (GroupView ended : views) {
            if (ended.isOver() && isBeside(ended)) {
                followed.remove(ended.id());
                failureOf(ended).filter(why -> !ended.underWay()).ifPresent(warnings);
            }
        }
    }

    List<GroupView> groups() {
        Stream<GroupView> all = followed.values().stream().map(Followed::view);
        if (!oneAtATime) {
            return all.filter(group -> group.job() == ownJob).toList();
        }
        Comparator<GroupView> first = Comparator.comparing((GroupView group) -> !group.underWay() && !group.isOver())
                .thenComparing(group -> group.job() != Job.TALK);
        return all.min(first).stream().toList();
    }

    boolean hasBegun() {
        return groups().stream().anyMatch(group -> group.underWay() || group.isOver());
    }

    boolean wasUnderWay() {
        return groups().stream().anyMatch(GroupView::underWay);
    }

    boolean isOver() {
        return groups().stream().allMatch(GroupView::isOver);
    }

    /** Why a group that the command was given has ended, if not by a hang-up. */
    Optional<String> failure() {
        return groups().stream()
                .limit(required)
                .flatMap(group -> failureOf(group).stream())
                .findFirst();
    }

    boolean reachesNobody() {
        return groups().stream()
                .flatMap(group -> group.members().stream())
                .noneMatch(member -> member.call() instanceof CallState.Connected);
    }

    JsonReport report() {
        List<Followed> ended = groups().stream()
                .map(group -> requireNonNull(followed.get(group.id())))
                .toList();
        return GroupReport.merge(
                ended.stream().map(group -> group.report().finish(group.view())).toList());
    }

    /** Goes on to the next. */
    void forget() {
        groups().forEach(group -> followed.remove(group.id()));
    }

    /** Whether that group's end is not the end of what is attended to. */
    private boolean isBeside(GroupView ended) {
        if (!oneAtATime) {
            return ended.job() != ownJob || followed.size() > MAX_ENDED;
        }
        boolean isCall = ended.job() == Job.TALK && ended.underWay();
        return !isCall
                && followed.values().stream()
                        .map(Followed::view)
                        .anyMatch(other -> other.underWay() && !other.isOver());
    }

    private static Optional<String> failureOf(GroupView group) {
        return group.network()
                .end()
                .filter(Ending::isFailure)
                .map(end -> end.message().text());
    }
}
