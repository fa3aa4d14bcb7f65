package intercom.cli;

import intercom.audio.Sound;
import intercom.call.Notice;
import intercom.call.Phone;
import intercom.call.PhoneState;
import intercom.call.Room;
import intercom.cli.CallOptions.Plan;
import intercom.net.CallState;
import intercom.net.ConnectionState;
import intercom.net.ConnectionState.Cause;
import intercom.net.EndReason;
import intercom.net.RoomRequest;
import intercom.net.RoomState;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** A phone driven by a command: each step waits for the phone, tells what happens, and throws if it fails. */
final class Session implements Closeable {
    static final double FOREVER = Double.POSITIVE_INFINITY;
    private static final Set<EndReason> NORMAL_ENDS =
            Set.of(EndReason.HUNG_UP, EndReason.PEER_HUNG_UP, EndReason.CANCELLED);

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
    private final RoomReport roomReport = new RoomReport();
    private final Phone phone;
    private final BlockingQueue<PhoneState> states = new LinkedBlockingQueue<>();
    private final Thread commands;
    private final Interruption interruption;
    private PhoneState state;
    private CallState.@Nullable Connected attended;
    private boolean connected;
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
        phone.listen(states::add);
        phone.impair(plan.impairment());
        interruption = new Interruption(phone::close);
        boolean noLines = plan.input().filter(StandardStreams::isInput).isPresent() || StandardStreams.inputIsClosed();
        commands = LiveCommands.start(noLines ? InputStream.nullInputStream() : System.in, phone, narrator);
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
        return interruption.happened();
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
            narrator.warnOfOutage(failure.message() + " Waiting until it is free.");
            await(now -> false, RETRY_SECONDS);
            phone.reconnect();
            await(now -> !hasFailed(now), FOREVER);
        }
        requireRegistration();
    }

    void warnOnceStarted(String line) {
        narrator.warnOnceStarted(line);
    }

    void awaitListed(String peer) throws IOException, InterruptedException {
        await(now -> now.presence().roster().names().contains(peer), 10);
    }

    void dial(String peer) {
        phone.call(peer);
    }

    /** Waits until a call starts, through any outage of the server. */
    void awaitCall() throws IOException, InterruptedException {
        CallState last = state.call();
        while (state.call() == last && !hasFailed(state) && next(FOREVER)) {
            if (state.call() == last) {
                input.followPipe();
            }
        }
        if (state.call() == last) {
            requireRegistration();
        }
    }

    /** Stays with the call until it ends, and returns whether it connected. */
    boolean attend(boolean hangUpAfterInput) throws IOException, InterruptedException {
        await(now -> now.call() instanceof CallState.Connected || now.call() instanceof CallState.Ended, FOREVER);
        connected = state.call() instanceof CallState.Connected;
        reportFailure = null;
        if (!(state.call() instanceof CallState.Connected call)) {
            if (state.call() instanceof CallState.Ended end && end.reason() == EndReason.KEY_CHANGED) {
                report(() -> results.reportChangedKey(end.peer()));
            }
            return false;
        }
        attended = call;
        boolean keyChanged = state.keyChanged();
        boolean untilInputEnds = hangUpAfterInput && plan.input().isPresent();
        Predicate<PhoneState> ended = now -> !(now.call() instanceof CallState.Connected)
                && now.currentRoom().isEmpty();
        await(ended.or(now -> untilInputEnds && !now.controls().playing()), plan.seconds());
        hangUp(ended);
        if (state.room().isPresent()) {
            report(() -> results.reportCall(roomReport.finish(state.room().orElseThrow())));
        } else {
            state.conversation().ifPresent(conversation -> {
                narrator.summarise(conversation);
                report(() -> results.reportCall(JsonReport.ofCall(conversation, call.key(), keyChanged)));
            });
        }
        return true;
    }

    /** Stays in the room through any outage of the server, unless that is final and nobody is left to hear. */
    void stayIn(RoomRequest request) throws IOException, InterruptedException {
        phone.joinRoom(request);
        await(
                now -> now.room()
                        .filter(room -> room.stage() != RoomState.Stage.ENTERING)
                        .isPresent(),
                FOREVER);
        Predicate<PhoneState> ended = now -> now.currentRoom().isEmpty();
        await(ended.or(Session::isStranded), plan.seconds());
        boolean stranded = isStranded(state);
        hangUp(ended);
        state.room()
                .filter(room -> room.stage() == RoomState.Stage.LEFT)
                .ifPresent(room -> report(() -> results.reportCall(roomReport.finish(room))));
        if (stranded) {
            requireRegistration();
        }
    }

    private static boolean isStranded(PhoneState state) {
        return hasFailed(state)
                && state.currentRoom().stream()
                        .flatMap(room -> room.members().stream())
                        .allMatch(member -> member.conversation().isEmpty());
    }

    private void hangUp(Predicate<PhoneState> ended) throws IOException, InterruptedException {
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
        if (state.call() instanceof CallState.Ended end && !NORMAL_ENDS.contains(end.reason())) {
            return Optional.of(end.message());
        }
        return state.room()
                .filter(room -> room.stage() == RoomState.Stage.FAILED)
                .map(Room::message);
    }

    /** Warns of whatever went wrong with the call, and gets ready for another. */
    void prepareNextCall() {
        abnormalEnd().ifPresent(narrator::warn);
        if (reportFailure != null) {
            narrator.warn(String.valueOf(reportFailure.getMessage()));
        }
        if (connected) {
            results.recordNextCall(phone);
            input.playAgain(phone);
        }
    }

    private interface Reporting {
        void run() throws IOException;
    }

    private void report(Reporting reporting) {
        try {
            reporting.run();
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
        boolean last = interruption.happened();
        PhoneState next = states.poll((long) (Math.min(seconds, 0.2) * 1e9), TimeUnit.NANOSECONDS);
        if (next != null) {
            narrator.describe(state, next);
            next.room().ifPresent(room -> roomReport.follow(state.room(), room, attended));
            state = next;
        }
        return next != null || !last;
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
