package intercom.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import intercom.call.internal.control.Command;
import intercom.call.internal.control.Result;
import intercom.call.internal.lines.CommandLines;
import intercom.internal.message.MessageCode;
import intercom.internal.threads.Daemons;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.function.Function;

/** Carries out the lines on standard input, each after the last has taken effect. A bad line is reported and the call goes on. */
final class LiveCommands {
    private static final long POLL_MS = 20;

    private final Function<Command, CompletableFuture<Result>> phone;
    private final Narrator narrator;

    private LiveCommands(Function<Command, CompletableFuture<Result>> phone, Narrator narrator) {
        this.phone = phone;
        this.narrator = narrator;
    }

    /** Reads until the input ends or the thread is interrupted. */
    static Thread start(InputStream in, Function<Command, CompletableFuture<Result>> phone, Narrator narrator) {
        Thread thread = Daemons.create("live-commands", () -> new LiveCommands(phone, narrator).read(in));
        thread.start();
        return thread;
    }

    private void read(InputStream in) {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        try {
            // A shell stops a background job that reads from its terminal, so wait for something to be there.
            while (in.available() == 0) {
                Thread.sleep(POLL_MS);
            }
            for (int next = in.read(); next >= 0; next = in.read()) {
                if (next == '\n') {
                    apply(line);
                } else if (line.size() <= CommandLines.MAX_BYTES) {
                    line.write(next);
                }
            }
            apply(line);
        } catch (IOException | InterruptedException noMoreInput) {
            // The end of the input does not end the call.
        }
    }

    private void apply(ByteArrayOutputStream bytes) throws InterruptedException {
        String line = bytes.toString(UTF_8).replace("\uFEFF", "").strip();
        boolean tooLong = bytes.size() > CommandLines.MAX_BYTES;
        bytes.reset();
        if (tooLong) {
            narrator.tell(MessageCode.LINE_TOO_LONG.with(CommandLines.MAX_BYTES));
        } else if (!line.isEmpty()) {
            Result result = resultOf(line);
            if (result instanceof Result.Done done) {
                done.answer().forEach(narrator::tell);
            } else if (result instanceof Result.Refused refused) {
                narrator.tell(MessageCode.LINE_IGNORED.with(
                        CommandLines.shown(line), refused.why().text()));
            }
        }
    }

    private Result resultOf(String line) throws InterruptedException {
        try {
            return phone.apply(CommandLines.parse(line)).get();
        } catch (IllegalArgumentException e) {
            return new Result.Refused(MessageCode.BAD_VALUE.with(e.getMessage()));
        } catch (ExecutionException e) {
            throw new IllegalStateException("A command ends in a result", e);
        }
    }
}
