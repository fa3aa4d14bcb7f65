package intercom.settings;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import intercom.audio.file.FileErrors;
import intercom.internal.SavedText;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * A versioned JSON file that several instances may share. Each saves only what it changed, under a lock and in one
 * step. What cannot be understood is never overwritten.
 */
final class StoredFile<T> {
    private static final int VERSION = 1;
    private static final int MAX_BYTES = 8 << 20;

    /** File locks keep processes apart, but not two users of one file within a process. */
    private static final Object IN_PROCESS_LOCK = new Object();

    private final Path file;
    private final Class<T> type;
    private final T defaults;
    private final Consumer<String> problems;
    private List<Object> lastSeen = List.of();

    StoredFile(Path file, Class<T> type, T defaults, Consumer<String> problems) {
        this.file = file;
        this.type = type;
        this.defaults = defaults;
        this.problems = problems;
    }

    T load() {
        try {
            // Only setting a file aside needs the lock, which cannot be had on a disk that is full or read-only.
            Optional<T> whole = loadIfChanged();
            return whole.isPresent() || !Files.exists(file)
                    ? whole.orElse(defaults)
                    : locked(() -> StoredJson.MAPPER.treeToValue(read(), type));
        } catch (IOException e) {
            problems.accept("Using defaults: " + FileErrors.reading(file, e).getMessage() + ".");
            return defaults;
        }
    }

    /** Also empty if the file is gone or unreadable, so that an accident to it drops no key from a running program. */
    Optional<T> loadIfChanged() {
        try {
            BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class);
            List<Object> stamp = List.of(now.lastModifiedTime(), now.size(), String.valueOf(now.fileKey()));
            if (stamp.equals(lastSeen)) {
                return Optional.empty();
            }
            lastSeen = stamp;
            JsonNode blank = blank();
            return Optional.of(StoredJson.MAPPER.treeToValue(StoredJson.merge(blank, blank, parse()), type));
        } catch (IOException unreadable) {
            return Optional.empty();
        }
    }

    /** Returns whether the changes from one value to the other are now on disk. */
    boolean save(T before, T after) {
        try {
            return locked(() -> {
                write(StoredJson.merge(StoredJson.tree(before), StoredJson.tree(after), read()));
                return true;
            });
        } catch (IOException e) {
            problems.accept(
                    "Changes are not saved: " + FileErrors.writing(file, e).getMessage() + ".");
            return false;
        }
    }

    /** The file's content with defaults for what it leaves out. */
    private JsonNode read() throws IOException {
        JsonNode blank = blank();
        if (!Files.exists(file)) {
            return blank;
        }
        try {
            JsonNode content = StoredJson.merge(blank, blank, parse());
            StoredJson.MAPPER.treeToValue(content, type);
            return content;
        } catch (JsonProcessingException damage) {
            Path aside = setAside();
            problems.accept(file.getFileName() + " is damaged (" + describe(damage) + "), so defaults are in use."
                    + " The file is kept as " + aside + ".");
            return blank;
        }
    }

    private JsonNode blank() throws IOException {
        return StoredJson.MAPPER.createObjectNode().put("version", VERSION).setAll((ObjectNode)
                StoredJson.tree(defaults));
    }

    private JsonNode parse() throws IOException {
        SavedText saved = SavedText.read(file, MAX_BYTES);
        JsonNode content = StoredJson.MAPPER.readTree(saved.exactText());
        saved.caution(file).ifPresent(problems);
        EditingSlips.find(saved.text(), content, blank())
                .forEach(slip -> problems.accept(file.getFileName() + " " + slip));
        int version = content.path("version").asInt();
        if (version > VERSION) {
            throw new IOException("it is from a newer version; upgrade to use it");
        }
        if (version < 1) {
            throw new JsonMappingException(null, "it has no version");
        }
        return content;
    }

    private static String describe(IOException damage) {
        if (damage instanceof JsonMappingException value) {
            String where = value.getPath().stream()
                    .map(JsonMappingException.Reference::getFieldName)
                    .filter(Objects::nonNull)
                    .collect(Collectors.joining("."));
            String why = value.getCause() instanceof IllegalArgumentException cause ? ": " + cause.getMessage() : "";
            return where.isEmpty() ? value.getOriginalMessage() : "bad value for " + where + why;
        }
        JsonLocation location = damage instanceof JsonProcessingException syntax ? syntax.getLocation() : null;
        return "not JSON in UTF-8" + (location == null ? "" : " at line " + location.getLineNr());
    }

    private Path setAside() throws IOException {
        for (int number = 1; ; number++) {
            Path aside = file.resolveSibling(file.getFileName() + ".damaged-" + number);
            if (!Files.exists(aside)) {
                return Files.move(file, aside);
            }
        }
    }

    private void write(JsonNode content) throws IOException {
        Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
        removeAbandonedDrafts();
        // A temporary file is readable by its owner only, as befits a file that may hold a password.
        Path draft = Files.createTempFile(target.getParent(), "." + file.getFileName(), ".part");
        try {
            try (FileOutputStream out = new FileOutputStream(draft.toFile())) {
                out.write(StoredJson.MAPPER.writeValueAsBytes(content));
                out.write('\n');
                out.getFD().sync();
            }
            FileOwners.match(draft, Files.exists(target) ? target : target.resolveSibling("."));
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** Drafts are written under the folder's lock, so any other is from a program that was killed. */
    private void removeAbandonedDrafts() throws IOException {
        String names = "." + file.getFileName() + "[0-9]*.part";
        try (DirectoryStream<Path> drafts =
                Files.newDirectoryStream(file.toAbsolutePath().getParent(), names)) {
            for (Path draft : drafts) {
                var unused = draft.toFile().delete();
            }
        }
    }

    private <R> R locked(FileWork<R> work) throws IOException {
        synchronized (IN_PROCESS_LOCK) {
            Files.createDirectories(file.toAbsolutePath().getParent());
            Path lockFile = file.resolveSibling(".lock");
            boolean isNew = !Files.exists(lockFile);
            try (FileChannel lock = FileChannel.open(lockFile, CREATE, WRITE)) {
                if (isNew) {
                    FileOwners.match(lockFile, file.resolveSibling("."));
                }
                lock.lock();
                return work.run();
            }
        }
    }

    private interface FileWork<R> {
        R run() throws IOException;
    }
}
