package intercom.internal.system;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import org.slf4j.LoggerFactory;

/** A lock on a file that says "this is mine, and I am running". The system frees it however the process ends. */
public final class Claim implements AutoCloseable {
    private final FileChannel file;

    private Claim(FileChannel file) {
        this.file = file;
    }

    /** Empty if somebody has it. */
    public static Optional<Claim> take(Path path) throws IOException {
        Files.createDirectories(path.toAbsolutePath().getParent());
        Claim claim = new Claim(FileChannel.open(path, StandardOpenOption.CREATE, StandardOpenOption.WRITE));
        boolean locked = false;
        try {
            locked = claim.file.tryLock() != null;
            return locked ? Optional.of(claim) : Optional.empty();
        } catch (OverlappingFileLockException inThisProcess) {
            return Optional.empty();
        } finally {
            if (!locked) {
                claim.close();
            }
        }
    }

    public static boolean isTaken(Path path) throws IOException {
        if (!Files.exists(path)) {
            return false;
        }
        Optional<Claim> free = take(path);
        free.ifPresent(Claim::close);
        return free.isEmpty();
    }

    @Override
    public void close() {
        try {
            file.close();
        } catch (IOException e) {
            LoggerFactory.getLogger(Claim.class).debug("The lock lasts until the process ends", e);
        }
    }
}
