package intercom.remote.internal.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import intercom.call.internal.control.Command;
import intercom.call.internal.control.Result;
import intercom.call.internal.lines.CommandLines;
import intercom.signal.TokenBucket;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Predicate;

/** Carries out one controller's lines, each after the last has taken effect, and lets go of its keys when it is gone. */
public final class Controller implements AutoCloseable {
    private static final long PATIENCE_SECONDS = 10;
    private static final int MAX_WAITING = 100;

    /** What a controller may do: which first words, and how many lines at once and then each second. */
    public record Rights(Predicate<String> words, int burst, int perSecond) {}

    private final Function<Command, CompletableFuture<Result>> phone;
    private final Rights rights;
    private final TokenBucket allowance;
    private final HeldKeys keys = new HeldKeys();
    private CompletableFuture<?> last = CompletableFuture.completedFuture(null);
    private int waiting;
    private boolean closed;

    public Controller(Function<Command, CompletableFuture<Result>> phone, Rights rights) {
        this.phone = phone;
        this.rights = rights;
        allowance = new TokenBucket(rights.burst(), rights.perSecond(), System.nanoTime());
    }

    public synchronized CompletableFuture<Reply> run(String typed) {
        String line = typed.replace("\uFEFF", "").strip();
        if (line.getBytes(UTF_8).length > CommandLines.MAX_BYTES) {
            return refuse("", 400, "a line has at most " + CommandLines.MAX_BYTES + " bytes");
        } else if (line.lines().count() != 1) {
            return refuse("", 400, "send one line, such as 'mute'");
        }
        String shown = CommandLines.shown(line);
        if (!rights.words().test(CommandLines.firstWord(line))) {
            return refuse(shown, 400, "a phone cannot use that line");
        }
        Command command;
        try {
            command = CommandLines.parse(line);
        } catch (IllegalArgumentException e) {
            return refuse(shown, 400, String.valueOf(e.getMessage()));
        }
        boolean allowed = waiting < MAX_WAITING && allowance.take(1, System.nanoTime());
        if (!allowed && !(keys.isHeldUntil(command) && waiting < 2 * MAX_WAITING)) {
            return refuse(
                    shown,
                    429,
                    "at most " + rights.burst() + " lines at once, and then " + rights.perSecond() + " a second");
        }
        Reply late =
                Reply.refusal(shown, 503, "it has not taken effect within " + PATIENCE_SECONDS + " s, and still may");
        waiting++;
        CompletableFuture<Reply> reply = last.thenCompose(before -> phone.apply(command)
                        .thenApply(result -> {
                            note(command, result);
                            return Reply.of(shown, result);
                        })
                        .completeOnTimeout(late, PATIENCE_SECONDS, TimeUnit.SECONDS))
                .whenComplete((any, fault) -> countDown());
        last = reply;
        return reply;
    }

    /** For a controller that has no connection to lose. Pressing a key again begins its time anew. */
    public synchronized void releaseKeysHeldFor(Duration time) {
        keys.takeOlderThan(System.nanoTime() - time.toNanos()).forEach(this::send);
    }

    @Override
    public synchronized void close() {
        closed = true;
        releaseKeysHeldFor(Duration.ZERO);
    }

    private synchronized void note(Command command, Result result) {
        if (result instanceof Result.Done) {
            keys.note(command, System.nanoTime());
        }
        if (closed) {
            close();
        }
    }

    private synchronized void countDown() {
        waiting--;
    }

    private void send(Command command) {
        var unused = phone.apply(command);
    }

    private static CompletableFuture<Reply> refuse(String line, int status, String reason) {
        return CompletableFuture.completedFuture(Reply.refusal(line, status, reason));
    }
}
