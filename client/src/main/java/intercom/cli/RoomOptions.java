package intercom.cli;

import intercom.server.PasswordFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how private a room is. */
final class RoomOptions {
    @Option(names = "--unlisted", description = "Whoever opens the room keeps it out of the list of rooms.")
    private boolean unlisted;

    @Option(
            names = "--room-password-file",
            paramLabel = "F",
            description = "A file with the room's password, which INTERCOM_ROOM_PASSWORD can also give.")
    private @Nullable Path passwordFile;

    boolean unlisted() {
        return unlisted;
    }

    /** Empty for none. */
    String password() throws IOException {
        return passwordFile == null
                ? Objects.requireNonNullElse(System.getenv("INTERCOM_ROOM_PASSWORD"), "")
                : PasswordFile.read(passwordFile);
    }
}
