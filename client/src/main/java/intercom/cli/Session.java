package intercom.cli;

import intercom.audio.FilePlayer;
import intercom.audio.Recorder;
import intercom.audio.Sound;
import intercom.call.Notice;
import intercom.call.Phone;
import intercom.call.PhoneState;
import intercom.call.PhoneState.Conversation;
import intercom.cli.CallOptions.Plan;
import intercom.net.CallState;
import intercom.net.ConnectionState;
import intercom.net.EndReason;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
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

    private final Plan plan;
    private final Narrator narrator;
    private final StatsFile stats;
    private final Phone phone;
    private final BlockingQueue<PhoneState> states = new LinkedBlockingQueue<>();
    private final Thread commands;
    private final Interruption interruption;
    private @Nullable FilePlayer input;
    private PhoneState state;
    private int calls;

    Session(CommandLine line, Plan plan, Phone.Options options) throws IOException {
        this.plan = plan;
        narrator = new Narrator(line.getOut(), line.getErr());
        stats = new StatsFile(plan.stats().orElse(null));
        input = openInput();
        phone = new Phone(options.withSamples(options.samples().andThen(stats)));
        state = phone.state();
        phone.listen(states::add);
        phone.impair(plan.impairment());
        interruption = new Interruption(phone::close);
        boolean soundOnStandardInput = plan.input().equals(Optional.of(Path.of("-")));
        commands = LiveCommands.start(
                soundOnStandardInput ? InputStream.nullInputStream() : System.in, phone, line.getErr());
        prepareFiles();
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

    void awaitListed(String peer) throws InterruptedException {
        await(now -> now.presence().roster().names().contains(peer), 10);
    }

    void dial(String peer) {
        phone.call(peer);
    }

    /** Waits until a call starts, through any outage of the server. */
    void awaitCall() throws IOException, InterruptedException {
        CallState last = state.call();
        await(now -> now.call() != last || now.presence().connection() instanceof ConnectionState.Failed, FOREVER);
        if (state.call() == last) {
            requireRegistration();
        }
    }

    /** Stays with the call until it ends, and returns whether it connected. */
    boolean attend(boolean hangUpAfterInput) throws IOException, InterruptedException {
        await(now -> now.call() instanceof CallState.Connected || now.call() instanceof CallState.Ended, FOREVER);
        if (!(state.call() instanceof CallState.Connected)) {
            return false;
        }
        boolean untilInputEnds = hangUpAfterInput && plan.input().isPresent();
        Predicate<PhoneState> ended = now -> now.call() instanceof CallState.Ended;
        await(ended.or(now -> untilInputEnds && !now.controls().playing()), plan.seconds());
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
        writeResults();
        return true;
    }

    /** Throws if the call ended in any way but a hang-up. */
    void requireNormalEnd() throws IOException {
        if (state.call() instanceof CallState.Ended end && !NORMAL_ENDS.contains(end.reason())) {
            throw new IOException(end.message());
        }
    }

    /** Reports how the call ended and gets ready for another, which plays the input afresh. */
    void prepareNextCall() throws IOException {
        if (state.call() instanceof CallState.Ended end && !NORMAL_ENDS.contains(end.reason())) {
            narrator.warn(end.message());
        }
        if (input == null) {
            input = openInput();
            prepareFiles();
        }
    }

    private @Nullable FilePlayer openInput() throws IOException {
        return plan.input().isPresent() ? FilePlayer.open(plan.input().get()) : null;
    }

    private void prepareFiles() {
        if (input != null) {
            phone.play(input);
        }
        plan.output().ifPresent(file -> phone.record(numbered(file), Recorder.Sides.HEARD));
    }

    /** The second call's files are {@code NAME-2.EXT}, so that no call overwrites another's. */
    private Path numbered(Path file) {
        return calls == 0 || !Files.isRegularFile(file)
                ? file
                : file.resolveSibling(
                        file.getFileName().toString().replaceFirst("(\\.[^.]*)?$", "-" + (calls + 1) + "$1"));
    }

    private void writeResults() throws IOException {
        Conversation call = state.conversation().orElseThrow();
        narrator.summarise(call);
        if (plan.report().isPresent() && call.totals().isPresent()) {
            JsonReport report = new JsonReport(
                    call.peer(), call.path().toString(), true, call.totals().get());
            report.json()
                    .put("safetyCode", call.safetyCode())
                    .put("setupMs", call.setup().toMillis())
                    .put("rejectedDatagrams", call.rejectedDatagrams());
            report.write(numbered(plan.report().get()));
        }
        calls++;
        input = null;
        for (Notice notice : state.notices()) {
            if (notice.severity() == Notice.Severity.ERROR) {
                throw new IOException(notice.message());
            }
        }
    }

    private void requireRegistration() throws IOException {
        if (state.presence().connection() instanceof ConnectionState.Failed failure) {
            throw new IOException(failure.message());
        }
    }

    /** Returns once the condition holds, the time is up, or the program is interrupted. */
    private void await(Predicate<PhoneState> condition, double seconds) throws InterruptedException {
        long start = System.nanoTime();
        double left = seconds;
        while (!condition.test(state) && left > 0 && next(left)) {
            left = seconds - (System.nanoTime() - start) / 1e9;
        }
    }

    /** Moves to the next state if one comes soon, and returns false if none ever will. */
    private boolean next(double seconds) throws InterruptedException {
        boolean last = interruption.happened();
        PhoneState next = states.poll((long) (Math.min(seconds, 0.2) * 1e9), TimeUnit.NANOSECONDS);
        if (next != null) {
            narrator.describe(state, next);
            state = next;
        }
        return next != null || !last;
    }

    @Override
    public void close() throws IOException {
        try (stats;
                interruption) {
            commands.interrupt();
            phone.close();
        }
    }
}
