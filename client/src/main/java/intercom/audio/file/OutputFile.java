package intercom.audio.file;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Output that appears whole or not at all. Write to {@link #path()}, close what was opened there, then {@link #commit()}.
 * Until then an existing file is untouched, and closing or Ctrl-C removes the draft. Pipes and devices cannot be replaced,
 * so they are written directly.
 */
public final class OutputFile implements Closeable {
    private static final int MAX_LINKS = 40;

    private final Path target;
    private final @Nullable DraftFile draft;

    private OutputFile(Path target, @Nullable DraftFile draft) {
        this.target = target;
        this.draft = draft;
    }

    /** Fails at once if the target cannot be written, or is one of the inputs under any name. */
    public static OutputFile create(Path target, Path... inputs) throws IOException {
        try {
            if (Files.isDirectory(target)) {
                throw new IOException("it is a folder; name a file");
            }
            if (Files.exists(target) && !Files.isRegularFile(target)) {
                return new OutputFile(target, null);
            }
            checkReplaceable(target, inputs);
            Path file = followLinks(target);
            return new OutputFile(file, new DraftFile(file));
        } catch (IOException e) {
            throw FileErrors.writing(target, e);
        }
    }

    /** Writes a small file in one step. */
    public static void write(Path target, byte[] content) throws IOException {
        try (OutputFile output = create(target)) {
            try {
                Files.write(output.path(), content);
            } catch (IOException e) {
                throw FileErrors.writing(target, e);
            }
            output.commit();
        }
    }

    /** Where to write. */
    public Path path() {
        return draft == null ? target : draft.path();
    }

    /** Where the output will appear, which is the name to use in messages. */
    Path target() {
        return target;
    }

    /** Puts the finished output in place, in one step. */
    public void commit() throws IOException {
        if (draft != null) {
            try {
                draft.replaceTarget();
            } catch (IOException e) {
                throw FileErrors.writing(target, e);
            }
        }
    }

    @Override
    public void close() throws IOException {
        if (draft != null) {
            draft.close();
        }
    }

    private static void checkReplaceable(Path target, Path[] inputs) throws IOException {
        if (!Files.exists(target)) {
            return;
        }
        for (Path input : inputs) {
            if (Files.exists(input) && Files.isSameFile(input, target)) {
                throw new IOException("it is also the input; choose another name for the output");
            }
        }
        if (!Files.isWritable(target)) {
            throw new AccessDeniedException(target.toString());
        }
    }

    /** Unlike toRealPath, this also follows a link to a file that does not exist yet. */
    private static Path followLinks(Path path) throws IOException {
        Path file = path;
        for (int links = 0; Files.isSymbolicLink(file); links++) {
            if (links == MAX_LINKS) {
                throw new IOException("its symbolic links form a loop");
            }
            file = file.resolveSibling(Files.readSymbolicLink(file));
        }
        return file;
    }
}
