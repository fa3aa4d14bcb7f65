package intercom.cli;

import intercom.audio.file.FileErrors;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** One file for each call: {@code NAME.EXT}, then {@code NAME-2.EXT} and so on. */
record FileSeries(Path first) {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuuMMdd-HHmmss", Locale.ROOT);

    /** A pipe or a device serves every call, and so does a first name that a script has cleared again. */
    int numberFor(int earlierCalls) {
        return earlierCalls == 0 || !Files.isRegularFile(first) ? 1 : earlierCalls + 1;
    }

    Path file(int number) {
        return number == 1 ? first : marked(first, String.valueOf(number));
    }

    /** Renames an earlier run's files, from that number on, to {@code NAME-TIME.EXT} by when they were written. */
    void moveAsideFrom(int number) throws IOException {
        for (int next = number; Files.isRegularFile(file(next)); next++) {
            try {
                moveAside(file(next));
            } catch (IOException e) {
                throw new IOException(
                        file(next) + " cannot be moved aside, so it is left as it is: "
                                + FileErrors.writing(file(next), e).getMessage(),
                        e);
            }
        }
    }

    /** A link stays, and leads to the new file. */
    private void moveAside(Path earlier) throws IOException {
        if (Files.size(earlier) == 0) {
            return;
        }
        Path real = earlier.toRealPath();
        String time = TIME.format(Files.getLastModifiedTime(real).toInstant().atZone(ZoneId.systemDefault()));
        for (int twin = 1; ; twin++) {
            try {
                Files.move(real, marked(real, twin == 1 ? time : time + "-" + twin));
                return;
            } catch (FileAlreadyExistsException sameSecond) {
                // The next name may be free.
            }
        }
    }

    private Path marked(Path neighbour, String mark) {
        return neighbour.resolveSibling(first.getFileName().toString().replaceFirst("(\\.[^.]*)?$", "-" + mark + "$1"));
    }
}
