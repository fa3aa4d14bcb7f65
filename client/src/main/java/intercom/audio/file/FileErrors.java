package intercom.audio.file;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;

/**
 * Turns the JDK's file errors, whose message is often just a path, into a line that names the cause.
 *
 * @deprecated It is for Intercom's own use.
 */
@Deprecated(since = "3.0.0")
public final class FileErrors {
    private FileErrors() {}

    public static IOException reading(Path file, IOException cause) {
        return new IOException("cannot read " + printable(file) + ": " + reason(cause), cause);
    }

    public static IOException writing(Path file, IOException cause) {
        return new IOException("cannot write " + printable(file) + ": " + reason(cause), cause);
    }

    /** A path for use in a message, without the line breaks and terminal codes that a name may hold. */
    public static String printable(Path file) {
        return file.toString().replaceAll("\\p{Cc}", "?");
    }

    private static String reason(IOException cause) {
        if (cause instanceof NoSuchFileException) {
            return "no such file or folder; check the path";
        }
        if (cause instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (cause instanceof FileAlreadyExistsException) {
            return "a file is in the way; choose another name";
        }
        String reason = String.valueOf(cause instanceof FileSystemException e ? e.getReason() : cause.getMessage());
        if (cause instanceof FileNotFoundException) {
            reason = reason.replaceFirst("(?s).*\\((.*)\\)$", "$1");
        }
        return reason.toLowerCase(Locale.ROOT);
    }
}
