package intercom.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** What this process's standard input and output really are. */
final class StandardStreams {
    static final Path DASH = Path.of("-");

    private static final Path INPUT = Path.of("/dev/fd/0");
    private static final Path OUTPUT = Path.of("/dev/fd/1");

    private StandardStreams() {}

    /** If it was closed when the program started, the first file that Java opened for itself has taken its place. */
    static boolean inputIsClosed() {
        return isSame(INPUT, Path.of(System.getProperty("java.home"), "lib", "modules"));
    }

    static boolean isInput(Path file) {
        return file.equals(DASH) || isAlias(file, INPUT);
    }

    static boolean isOutput(Path file) {
        return file.equals(DASH) || isAlias(file, OUTPUT);
    }

    static boolean outputIsFile() {
        return Files.isRegularFile(OUTPUT);
    }

    static boolean outputIsTerminal() {
        try {
            return OUTPUT.toRealPath().toString().matches("/dev/(pts/|tty).*");
        } catch (IOException pipeOrWindows) {
            return false;
        }
    }

    /** Unlike {@code System.out}, it tells of failures. Closing it leaves the descriptor open. */
    static OutputStream rawOutput() {
        return new FileOutputStream(FileDescriptor.out) {
            @Override
            public void close() {}
        };
    }

    /** Whether it names a device or a descriptor, even if that leads to an ordinary file. */
    static boolean isSpecial(Path file) {
        return (file.startsWith("/dev") || file.startsWith("/proc")) && !file.startsWith("/dev/shm");
    }

    private static boolean isAlias(Path file, Path stream) {
        return isSpecial(file) && !file.endsWith("null") && isSame(file, stream);
    }

    private static boolean isSame(Path one, Path other) {
        try {
            return Files.isSameFile(one, other);
        } catch (IOException absent) {
            return false;
        }
    }
}
