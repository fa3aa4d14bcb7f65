package intercom.server;

import intercom.internal.SavedText;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import org.slf4j.LoggerFactory;

/**
 * Reads a password from a file, which unlike a command line is hidden from the machine's other users.
 *
 * @deprecated It is for Intercom's own use.
 */
@Deprecated(since = "3.0.0")
public final class PasswordFile {
    private static final int MAX_BYTES = 64 << 10;

    private PasswordFile() {}

    /**
     * Returns the first line that is not blank, without the spaces around it.
     *
     * @throws IOException with a sentence for the user, also if there is no such line
     */
    public static String read(Path file) throws IOException {
        String text;
        try {
            SavedText saved = SavedText.read(file, MAX_BYTES);
            text = saved.exactText();
            saved.caution(file)
                    .ifPresent(caution ->
                            LoggerFactory.getLogger(PasswordFile.class).warn(caution));
        } catch (FileSystemException e) {
            throw new IOException("Cannot read the password file " + file + "; check its path and permissions.", e);
        } catch (IOException e) {
            throw new IOException("Cannot read the password file " + file + ": " + e.getMessage() + ".", e);
        }
        return text.replace("\uFEFF", "")
                .lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty())
                .findFirst()
                .orElseThrow(() -> new IOException(
                        "The password file " + file + " is empty; put the password on its first line."));
    }
}
