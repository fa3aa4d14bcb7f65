package intercom.internal.system;

import static java.nio.charset.StandardCharsets.UTF_8;

import intercom.internal.threads.EventLoop;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Makes one process the window of a settings folder. It holds a lock there, which the system frees however the process
 * ends. A later launch leaves a request in a file, so nothing listens on a port and only the folder's owner can ask.
 */
public final class SingleInstance implements AutoCloseable {
    /** Begins a request whose invitation comes from a link, and so may not be what the user has meant. */
    public static final String CLICKED = "clicked ";

    private static final int MAX_REQUEST_BYTES = 8192;
    private static final String REQUEST = ".request-1";
    private static final Duration BETWEEN_LOOKS = Duration.ofMillis(500);
    private static final long BETWEEN_TRIES_MS = 50;

    /** A request that is older was left by a launch that was killed. */
    private static final Duration STALE_AFTER = Duration.ofMinutes(1);

    private final Path folder;
    private final Path requests;
    private final EventLoop watcher = new EventLoop("launches");
    private @Nullable Claim lock;

    public SingleInstance(Path folder) {
        this.folder = folder;
        requests = folder.resolve("launches");
    }

    /** Returns false if another process has the folder. One that cannot be locked at all keeps no window from opening. */
    public boolean claim() {
        try {
            if (lock == null) {
                Files.createDirectories(requests);
                lock = Claim.take(folder.resolve("window.lock")).orElse(null);
                return lock != null;
            }
        } catch (IOException e) {
            LoggerFactory.getLogger(SingleInstance.class).debug("The settings folder cannot be locked", e);
        }
        return true;
    }

    /** Returns true once the running window has taken the request, or false once the folder is ours instead. */
    public boolean handOver(String request, Duration patience) throws IOException, InterruptedException {
        if (claim()) {
            return false;
        }
        Path file = leave(request);
        try {
            long deadlineNanos = System.nanoTime() + patience.toNanos();
            while (Files.exists(file)) {
                if (claim()) {
                    return false;
                } else if (System.nanoTime() - deadlineNanos > 0) {
                    throw new IOException("Intercom is already running from " + folder
                            + ", but does not answer; end it, or open a second window with --name");
                }
                Thread.sleep(BETWEEN_TRIES_MS);
            }
            return true;
        } finally {
            Files.deleteIfExists(file);
        }
    }

    /** If the folder is ours, gives {@code taker} the request of each later launch, on another thread. */
    public void serve(Consumer<String> taker) {
        if (lock != null) {
            var unused = watcher.every(BETWEEN_LOOKS, () -> takeAll(taker));
        }
    }

    /** Later launches then wait for {@link #close}, and open a window of their own. */
    public void stopServing() {
        watcher.stopAndWait(BETWEEN_LOOKS);
    }

    @Override
    public void close() {
        stopServing();
        Optional.ofNullable(lock).ifPresent(Claim::close);
        lock = null;
    }

    private Path leave(String request) throws IOException {
        byte[] bytes = request.getBytes(UTF_8);
        if (bytes.length > MAX_REQUEST_BYTES) {
            throw new IOException("the invitation is longer than " + MAX_REQUEST_BYTES + " bytes");
        }
        // A temporary file is readable by its owner only, and an invitation may hold a room's secret.
        Path draft = Files.write(Files.createTempFile(requests, "", ".part"), bytes);
        return Files.move(draft, draft.resolveSibling(draft.getFileName() + REQUEST), StandardCopyOption.ATOMIC_MOVE);
    }

    private void takeAll(Consumer<String> taker) {
        try (DirectoryStream<Path> files =
                Files.newDirectoryStream(requests, file -> file.toString().endsWith(REQUEST))) {
            for (Path file : files) {
                boolean fresh = Files.getLastModifiedTime(file)
                        .toInstant()
                        .plus(STALE_AFTER)
                        .isAfter(Instant.now());
                Optional<String> request = fresh && Files.size(file) <= MAX_REQUEST_BYTES
                        ? Optional.of(new String(Files.readAllBytes(file), UTF_8))
                        : Optional.empty();
                Files.delete(file);
                request.ifPresent(taker);
            }
        } catch (IOException e) {
            LoggerFactory.getLogger(SingleInstance.class).debug("A launch's request cannot be read", e);
        }
    }
}
