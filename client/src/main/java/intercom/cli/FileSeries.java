package intercom.cli;

import intercom.audio.file.FileErrors;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** One file for each call: {@code NAME.EXT}, then {@code NAME-2.EXT} and so on. */
record FileSeries(Path first) {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuuMMdd-HHmmss", Locale.ROOT);

    /** A pipe or a device serves every call, and so does a first name that a script has cleared again. */
    int numberFor(int earlierCalls) {
        return earlierCalls == 0 || !Files.isRegularFile(first) ? 1 : earlierCalls + 1;
    }

    Path file(int number) {
        return number == 1 ? first : first.resolveSibling(stem(first) + "-" + number + extension());
    }

    /** Moves aside an earlier run's files, from that number on. */
    void moveAsideFrom(int number) throws IOException {
        for (int next = number; Files.isRegularFile(file(next)); next++) {
            moveAside(next, false);
        }
    }

    /**
     * Renames a file to {@code NAME-TIME.EXT} by when it was written, and its tracks to match. Tracks whose mix has gone
     * move only {@code forNewTracks}. A link stays, and leads to the new file.
     */
    void moveAside(int number, boolean forNewTracks) throws IOException {
        Path mix = file(number);
        try {
            List<Path> set = new ArrayList<>();
            if (Files.isRegularFile(mix) && Files.size(mix) > 0) {
                set.add(mix);
            }
            if ((!set.isEmpty() && extension().equalsIgnoreCase(".wav")) || forNewTracks) {
                set.addAll(tracksOf(mix));
            }
            if (!set.isEmpty()) {
                rename(set, mix);
            }
        } catch (IOException e) {
            throw new IOException(
                    mix + " cannot be moved aside, so it is left as it is: "
                            + FileErrors.writing(mix, e).getMessage(),
                    e);
        }
    }

    private static List<Path> tracksOf(Path mix) throws IOException {
        try (Stream<Path> neighbours = Files.list(mix.toAbsolutePath().getParent())) {
            return neighbours
                    .filter(file -> name(file).startsWith(stem(mix) + " (")
                            && name(file).endsWith(").wav"))
                    .filter(Files::isRegularFile)
                    .toList();
        }
    }

    private void rename(List<Path> set, Path mix) throws IOException {
        String time =
                TIME.format(Files.getLastModifiedTime(set.get(0)).toInstant().atZone(ZoneId.systemDefault()));
        for (int twin = 1; ; twin++) {
            String newStem = stem(first) + "-" + (twin == 1 ? time : time + "-" + twin);
            List<Path> targets = new ArrayList<>();
            for (Path file : set) {
                targets.add(file.toRealPath()
                        .resolveSibling(newStem + name(file).substring(stem(mix).length())));
            }
            if (targets.stream().noneMatch(target -> Files.exists(target, LinkOption.NOFOLLOW_LINKS))) {
                for (int i = 0; i < set.size(); i++) {
                    Files.move(set.get(i).toRealPath(), targets.get(i));
                }
                return;
            }
        }
    }

    private String extension() {
        return name(first).substring(stem(first).length());
    }

    private static String stem(Path file) {
        return name(file).replaceFirst("\\.[^.]*$", "");
    }

    private static String name(Path file) {
        return String.valueOf(file.getFileName());
    }
}
