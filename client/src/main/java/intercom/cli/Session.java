package intercom.cli;

import intercom.audio.Sound;
import intercom.call.Notice;
import intercom.call.Phone;
import intercom.call.PhoneState;
import intercom.call.internal.control.Command;
import intercom.call.internal.control.Duties;
import intercom.call.internal.control.GroupView;
import intercom.call.internal.control.PhoneControl.Snapshot;
import intercom.call.internal.control.Result;
import intercom.call.internal.control.Which;
import intercom.cli.CallOptions.Plan;
import intercom.internal.message.Message;
import intercom.internal.message.MessageCode;
import intercom.net.ConnectionState;
import intercom.net.EndReason;
import intercom.net.internal.group.Job;
import intercom.remote.internal.control.ControlServer;
import intercom.remote.internal.switches.RemoteSettings;
import intercom.settings.Profile;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** A phone driven by a command: each step waits for the phone, tells what happens, and throws if it fails. */
final class Session implements Closeable, PhoneWatch.Owner {
    static final double FOREVER = PhoneWatch.FOREVER;

    /** Lets the last packets out before the hang-up that would overtake them. */
    private static final double LAST_PACKETS_MS = 40;

    private static final double LIST_SECONDS = 2;

    private final Plan plan;
    private final Narrator narrator;
    private final StatsFile stats;
    private final CallInput input;
    private final CallResults results;

    private final AttendedGroups groups;
    private final Phone phone;
    private final PhoneWatch watch;
    private final Thread commands;
    private final Interruption interruption;

    /** Lines about a call or a room wait for this, since the command has yet to place the call or enter the room. */
    private final CompletableFuture<Void> started = new CompletableFuture<>();

    private Optional<ControlServer> control = Optional.empty();
    private boolean opened;
    private volatile boolean cancelled;

    /** What ends the groups that are attended to. */
    private volatile Command farewell = new Command.HangUp();

    private Duration patience = Duration.ZERO;
    private boolean takesVisits;
    private List<GroupView> attended = List.of();
    private Optional<String> failure = Optional.empty();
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
        groups = new AttendedGroups(plan.unattended(), narrator::warn);
        phone = new Phone(options.withSamples(options.samples().andThen(stats)));
        takeDuties(plan.unattended());
        if (plan.inRoom()) {
            phone.sampleMembers(stats::acceptOfMember);
        }
        watch = new PhoneWatch(phone, narrator, this);
        phone.impair(plan.impairment());
        interruption = new Interruption(phone::close);
        boolean noLines = plan.input().filter(StandardStreams::isInput).isPresent() || StandardStreams.inputIsClosed();
        commands = LiveCommands.start(noLines ? InputStream.nullInputStream() : System.in, this::submit, narrator);
        input.playFirst(phone);
        results.recordNextCall(phone);
        if (plan.remote().control().on()) {
            serveControl(plan.remote());
        }
    }

    private void serveControl(RemoteSettings remote) throws IOException {
        try {
            control = Optional.of(ControlServer.start(
                    phone, this::submit, Profile.defaultFolder(), remote.control(), remote.certificate()));
        } catch (IOException e) {
            close();
            throw e;
        }
        control.get().urls().stream().map(MessageCode.SERVING_CONTROL::with).forEach(narrator::tell);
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

    @Override
    public boolean interrupted() {
        return interruption.happened() || cancelled;
    }

    void awaitOnline() throws IOException, InterruptedException {
        watch.awaitOnline();
    }

    void awaitOnlinePatiently() throws IOException, InterruptedException {
        watch.awaitOnlinePatiently();
    }

    void warnOnceStarted(Message warning) {
        narrator.warnOnceStarted(warning);
    }

    void awaitListed(String peer) throws IOException, InterruptedException {
        watch.await(now -> now.presence().roster().names().contains(peer), 10);
    }

    /** The server's list comes just after the registration, and looks no different while it has not come. */
    void awaitAnybodyListed() throws IOException, InterruptedException {
        watch.await(now -> !now.presence().roster().names().isEmpty(), LIST_SECONDS);
    }

    void redialForEver() {
        patience = ChronoUnit.FOREVER.getDuration();
        takeDuties(takesVisits);
    }

    void call(String peer) throws IOException, InterruptedException {
        open(Job.TALK, List.of(new Command.Call(peer)));
    }

    /** Each command opens one group. It does nothing if the user has hung up already, and throws if one is refused. */
    void open(Job job, List<? extends Command> openings) throws IOException, InterruptedException {
        groups.expect(job, openings.size());
        List<CompletableFuture<Result>> results = new ArrayList<>();
        synchronized (this) {
            opened = true;
            farewell = farewellFor(job);
            openings.stream()
                    .filter(command -> !cancelled)
                    .map(phone.control()::submit)
                    .forEach(results::add);
        }
        watch.await(now -> results.stream().allMatch(CompletableFuture::isDone), FOREVER);
        for (CompletableFuture<Result> result : results) {
            if (result.getNow(Result.DONE) instanceof Result.Refused refused) {
                throw new IOException(refused.why().text());
            }
        }
    }

    private static Command farewellFor(Job job) {
        return switch (job) {
            case TALK -> new Command.HangUp();
            case ANNOUNCING -> new Command.EndAnnouncement();
            case ANNOUNCED, MONITORING, MONITORED -> new Command.Leave(Which.ALL);
        };
    }

    /** Nobody is there to be asked. */
    private void takeDuties(boolean visits) {
        takesVisits = visits;
        phone.control().send(new Command.TakeDuties(new Duties(visits, false, patience, plan.talks(), false)));
    }

    /** Waits until a call starts, through any outage of the server. */
    void awaitCall() throws IOException, InterruptedException {
        while (!hasNewGroup() && !PhoneWatch.hasFailed(watch.state()) && watch.next(FOREVER)) {
            if (!hasNewGroup()) {
                input.followPipe();
            }
        }
        if (!hasNewGroup()) {
            watch.requireRegistration();
        }
    }

    /**
     * Stays with the next group until it ends, and returns whether it got under way. An outage of the server ends the stay
     * only if it is final and nobody is left to hear.
     */
    boolean attend(boolean hangUpAfterInput) throws IOException, InterruptedException {
        reportFailure = null;
        watch.await(now -> groups.hasBegun(), FOREVER);
        if (!hasNewGroup()) {
            return false;
        }
        // Only now, as an announcement that came and went earlier would have used up the input and the output.
        takeDuties(true);
        boolean untilInputEnds = hangUpAfterInput && plan.input().isPresent();
        Predicate<PhoneState> due = now -> groups.isOver()
                || groups.failure().isPresent()
                || isStranded()
                || (untilInputEnds && !now.controls().playing());
        while (awaitOrHandOver(due)) {
            // A call has come beside a monitor, and has its own time limit.
        }
        boolean stranded = isStranded();
        hangUp();
        attended = groups.groups();
        failure = groups.failure();
        report();
        groups.forget();
        if (stranded) {
            watch.requireRegistration();
        }
        return attended.stream().anyMatch(GroupView::underWay);
    }

    /** As they were when {@link #attend} last returned. */
    List<GroupView> attended() {
        return attended;
    }

    private synchronized CompletableFuture<Result> submit(Command command) {
        if (command instanceof Command.HangUp && !opened && !plan.unattended()) {
            cancelled = true;
            return CompletableFuture.completedFuture(Result.DONE);
        }
        Command meant = command instanceof Command.HangUp ? farewell : command;
        return command instanceof Command.OnGroup && !plan.unattended()
                ? started.thenCompose(now -> phone.control().submit(meant))
                : phone.control().submit(meant);
    }

    /** Returns whether another group has become the one to attend to. */
    private boolean awaitOrHandOver(Predicate<PhoneState> due) throws IOException, InterruptedException {
        long id = leadId();
        watch.await(due.or(now -> leadId() != id), plan.seconds());
        return leadId() != id;
    }

    private long leadId() {
        return groups.groups().get(0).id();
    }

    private boolean hasNewGroup() {
        return !groups.groups().isEmpty();
    }

    private boolean isStranded() {
        return PhoneWatch.hasFailed(watch.state()) && !groups.isOver() && groups.reachesNobody();
    }

    private void hangUp() throws IOException, InterruptedException {
        Predicate<PhoneState> ended = now -> groups.isOver();
        if (!groups.isOver() && farewell instanceof Command.HangUp) {
            phone.finishSending();
            double chunkMs = phone.settings().media().codec().chunkFrames() * 1000.0 / Sound.RATE;
            watch.await(
                    ended,
                    (LAST_PACKETS_MS
                                    + chunkMs
                                    + plan.impairment().delayMs()
                                    + plan.impairment().jitterMs())
                            / 1000);
        }
        if (!groups.isOver()) {
            phone.control().send(farewell);
        }
        watch.await(ended, FOREVER);
    }

    /** Throws if the call ended in any way but a hang-up, or one of its files failed. */
    void requireNormalEnd() throws IOException {
        if (reportFailure != null) {
            throw reportFailure;
        }
        for (Notice notice : watch.state().notices()) {
            if (notice.severity() == Notice.Severity.ERROR) {
                throw new IOException(notice.message());
            }
        }
        if (failure.isPresent()) {
            throw new IOException(failure.get());
        }
    }

    /** Warns of whatever went wrong with the call, and gets ready for another. */
    void prepareNextCall() {
        failure.ifPresent(narrator::warn);
        if (reportFailure != null) {
            narrator.warn(String.valueOf(reportFailure.getMessage()));
        }
        if (attended.stream().anyMatch(GroupView::underWay)) {
            results.recordNextCall(phone);
            input.playAgain(phone);
        }
    }

    private void report() {
        GroupView ended = attended.get(0);
        try {
            if (groups.wasUnderWay() || (ended.hasRoom() && failure.isEmpty())) {
                results.reportCall(groups.report());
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

    @Override
    public void check() throws IOException {
        results.checkStream();
    }

    @Override
    public void follow(Snapshot snapshot) {
        groups.follow(snapshot.groups());
        List<GroupView> own = groups.groups();
        if (plan.unattended()) {
            farewell = farewellFor(own.isEmpty() ? Job.TALK : own.get(0).job());
        }
        boolean offline = snapshot.state().presence().connection() instanceof ConnectionState.Retrying
                || PhoneWatch.hasFailed(snapshot.state());
        if (offline
                || own.stream()
                        .anyMatch(group -> group.underWay()
                                || group.isOver()
                                || !group.members().isEmpty())) {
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
            control.ifPresent(ControlServer::close);
        }
    }
}
