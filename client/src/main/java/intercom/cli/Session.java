package intercom.cli;

import intercom.audio.Sound;
import intercom.call.Notice;
import intercom.call.Phone;
import intercom.call.PhoneState;
import intercom.call.internal.control.Command;
import intercom.call.internal.control.GroupView;
import intercom.call.internal.control.PhoneControl.Snapshot;
import intercom.call.internal.control.Result;
import intercom.cli.CallOptions.Plan;
import intercom.internal.message.Message;
import intercom.internal.message.MessageCode;
import intercom.net.CallState;
import intercom.net.ConnectionState;
import intercom.net.ConnectionState.Cause;
import intercom.net.EndReason;
import intercom.net.internal.group.Ending;
import intercom.net.internal.group.RoomKey;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** A phone driven by a command: each step waits for the phone, tells what happens, and throws if it fails. */
final class Session implements Closeable {
    static final double FOREVER = Double.POSITIVE_INFINITY;

    /** Lets the last packets out before the hang-up that would overtake them. */
    private static final double LAST_PACKETS_MS = 40;

    /** What another program may hold for a while. */
    private static final Set<Cause> PASSING = Set.of(Cause.NAME_TAKEN, Cause.UDP_PORT);

    private static final double RETRY_SECONDS = 2;

    private final Plan plan;
    private final Narrator narrator;
    private final StatsFile stats;
    private final CallInput input;
    private final CallResults results;

    private final Phone phone;
    private final BlockingQueue<Snapshot> snapshots = new LinkedBlockingQueue<>();
    private final Thread commands;
    private final Interruption interruption;

    /** Lines about a call or a room wait for this, since the command has yet to place the call or enter the room. */
    private final CompletableFuture<Void> started = new CompletableFuture<>();

    private boolean opened;
    private volatile boolean cancelled;
    private PhoneState state;

    /** The present group, or else the last. */
    private Optional<GroupView> group = Optional.empty();

    private GroupReport groupReport = new GroupReport();
    private long attendedId = -1;
    private @Nullable IOException reportFailure;

    Session(CommandLine line, Plan plan, Phone.Options options) throws IOException {
        this.plan = plan;
        narrator = new Narrator(line.getOut(), line.getErr());
        if (plan.unattended()) {
            narrator.tellErrors();
        }
        stats = openStats(plan, narrator);
        input = new CallInput(plan, narrator);
        results = new CallResults(plan, narrator);
        phone = new Phone(options.withSamples(options.samples().andThen(stats)));
        if (plan.inRoom()) {
            phone.sampleMembers(stats::acceptOfMember);
        }
        state = phone.state();
        phone.control().follow(snapshots::add);
        phone.impair(plan.impairment());
        interruption = new Interruption(phone::close);
        boolean noLines = plan.input().filter(StandardStreams::isInput).isPresent() || StandardStreams.inputIsClosed();
        commands = LiveCommands.start(noLines ? InputStream.nullInputStream() : System.in, this::submit, narrator);
        input.playFirst(phone);
        results.recordNextCall(phone);
    }

    private static StatsFile openStats(Plan plan, Narrator narrator) {
        Path file = plan.stats().orElse(null);
        return file == null
                ? new StatsFile(null)
                : new StatsFile(file, () -> CallResults.makeRoom(plan, new FileSeries(file), 1), failure -> {
                    // Other commands end with this failure.
                    if (plan.unattended()) {
                        narrator.warn(String.valueOf(failure.getMessage()));
                    }
                });
    }

    Phone phone() {
        return phone;
    }

    boolean interrupted() {
        return interruption.happened() || cancelled;
    }

    /** Gives up at the first failure: only a server that was there once is worth waiting for. */
    void awaitOnline() throws IOException, InterruptedException {
        await(now -> !(now.presence().connection() instanceof ConnectionState.Connecting), FOREVER);
        if (state.presence().connection() instanceof ConnectionState.Retrying failure) {
            throw new IOException(failure.message());
        }
        requireRegistration();
    }

    /** Gives up only at what no wait can mend, such as a wrong password. */
    void awaitOnlinePatiently() throws IOException, InterruptedException {
        narrator.awaitServer();
        while (true) {
            await(now -> now.presence().connection() instanceof ConnectionState.Online || hasFailed(now), FOREVER);
            if (interrupted()
                    || !(state.presence().connection() instanceof ConnectionState.Failed failure
                            && PASSING.contains(failure.cause()))) {
                break;
            }
            narrator.warnOfOutage(MessageCode.WAITING_FOR_NAME_OR_PORT.with(failure.message()));
            await(now -> false, RETRY_SECONDS);
            phone.reconnect();
            await(now -> !hasFailed(now), FOREVER);
        }
        requireRegistration();
    }

    void warnOnceStarted(Message warning) {
        narrator.warnOnceStarted(warning);
    }

    void awaitListed(String peer) throws IOException, InterruptedException {
        await(now -> now.presence().roster().names().contains(peer), 10);
    }

    void call(String peer) {
        open(new Command.Call(peer));
    }

    void join(RoomKey room) {
        open(new Command.Join(room));
    }

    /** Does nothing if the user has hung up already. */
    private synchronized void open(Command opening) {
        opened = true;
        if (!cancelled) {
            phone.control().send(opening);
        }
    }

    /** Waits until a call starts, through any outage of the server. */
    void awaitCall() throws IOException, InterruptedException {
        while (!hasNewGroup() && !hasFailed(state) && next(FOREVER)) {
            if (!hasNewGroup()) {
                input.followPipe();
            }
        }
        if (!hasNewGroup()) {
            requireRegistration();
        }
    }

    /**
     * Stays with the next group until it ends, and returns whether it got under way. An outage of the server ends the stay
     * only if it is final and nobody is left to hear.
     */
    boolean attend(boolean hangUpAfterInput) throws IOException, InterruptedException {
        reportFailure = null;
        await(now -> hasNewGroup() && (group().underWay() || group().isOver()), FOREVER);
        if (!hasNewGroup()) {
            return false;
        }
        attendedId = group().id();
        boolean untilInputEnds = hangUpAfterInput && plan.input().isPresent();
        await(
                now -> group().isOver()
                        || isStranded()
                        || (untilInputEnds && !now.controls().playing()),
                plan.seconds());
        boolean stranded = isStranded();
        hangUp();
        report(group());
        if (stranded) {
            requireRegistration();
        }
        return group().underWay();
    }

    private synchronized CompletableFuture<Result> submit(Command command) {
        if (command instanceof Command.HangUp && !opened && !plan.unattended()) {
            cancelled = true;
            return CompletableFuture.completedFuture(Result.DONE);
        }
        return command instanceof Command.OnGroup && !plan.unattended()
                ? started.thenCompose(now -> phone.control().submit(command))
                : phone.control().submit(command);
    }

    private GroupView group() {
        return group.orElseThrow();
    }

    private boolean hasNewGroup() {
        return group.filter(latest -> latest.id() != attendedId).isPresent();
    }

    private boolean isStranded() {
        return hasFailed(state)
                && !group().isOver()
                && group().members().stream().noneMatch(member -> member.call() instanceof CallState.Connected);
    }

    private void hangUp() throws IOException, InterruptedException {
        Predicate<PhoneState> ended = now -> group().isOver();
        if (!ended.test(state)) {
            phone.finishSending();
            double chunkMs = phone.settings().media().codec().chunkFrames() * 1000.0 / Sound.RATE;
            await(
                    ended,
                    (LAST_PACKETS_MS
                                    + chunkMs
                                    + plan.impairment().delayMs()
                                    + plan.impairment().jitterMs())
                            / 1000);
            phone.hangUp();
        }
        await(ended, FOREVER);
    }

    /** Throws if the call ended in any way but a hang-up, or one of its files failed. */
    void requireNormalEnd() throws IOException {
        if (reportFailure != null) {
            throw reportFailure;
        }
        for (Notice notice : state.notices()) {
            if (notice.severity() == Notice.Severity.ERROR) {
                throw new IOException(notice.message());
            }
        }
        Optional<String> failure = abnormalEnd();
        if (failure.isPresent()) {
            throw new IOException(failure.get());
        }
    }

    private Optional<String> abnormalEnd() {
        return group.flatMap(last -> last.network().end())
                .filter(Ending::isFailure)
                .map(end -> end.message().text());
    }

    /** Warns of whatever went wrong with the call, and gets ready for another. */
    void prepareNextCall() {
        abnormalEnd().ifPresent(narrator::warn);
        if (reportFailure != null) {
            narrator.warn(String.valueOf(reportFailure.getMessage()));
        }
        if (group.filter(GroupView::underWay).isPresent()) {
            results.recordNextCall(phone);
            input.playAgain(phone);
        }
    }

    private void report(GroupView ended) {
        try {
            if (ended.underWay() || (ended.hasRoom() && abnormalEnd().isEmpty())) {
                results.reportCall(groupReport.finish(ended));
            } else if (ended.network()
                    .end()
                    .filter(end -> end.reason() == EndReason.KEY_CHANGED)
                    .isPresent()) {
                results.reportChangedKey(ended.members().get(0).name());
            }
        } catch (IOException e) {
            reportFailure = e;
        }
    }

    private static boolean hasFailed(PhoneState state) {
        return state.presence().connection() instanceof ConnectionState.Failed;
    }

    private void requireRegistration() throws IOException {
        if (state.presence().connection() instanceof ConnectionState.Failed failure) {
            throw new IOException(failure.message());
        }
    }

    /** Returns once the condition holds, the time is up, or the program is interrupted. */
    private void await(Predicate<PhoneState> condition, double seconds) throws IOException, InterruptedException {
        long start = System.nanoTime();
        double left = seconds;
        while (!condition.test(state) && left > 0 && next(left)) {
            left = seconds - (System.nanoTime() - start) / 1e9;
        }
    }

    /** Moves to the next state if one comes soon, and returns false if none ever will. */
    private boolean next(double seconds) throws IOException, InterruptedException {
        results.checkStream();
        boolean last = interrupted();
        Snapshot next = snapshots.poll((long) (Math.min(seconds, 0.2) * 1e9), TimeUnit.NANOSECONDS);
        if (next != null) {
            narrator.describe(state, next);
            next.groups().forEach(this::follow);
            state = next.state();
            if (state.presence().connection() instanceof ConnectionState.Retrying || hasFailed(state)) {
                started.complete(null);
            }
        }
        return next != null || !last;
    }

    private void follow(GroupView now) {
        Optional<GroupView> before = group.filter(last -> last.id() == now.id());
        groupReport = before.isPresent() ? groupReport : new GroupReport();
        groupReport.follow(before, now);
        group = Optional.of(now);
        if (now.underWay() || now.isOver() || !now.members().isEmpty()) {
            started.complete(null);
        }
    }

    @Override
    public void close() throws IOException {
        try (interruption;
                stats;
                results;
                input) {
            commands.interrupt();
            phone.close();
        }
    }
}
