package intercom.cli;

import static intercom.Eventually.eventually;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** A command line in a process of its own, for what needs real standard streams, its own profile, or a signal to end. */
final class Program implements AutoCloseable {
    final Process process;
    private final Path out;
    private final Path err;

    /** The shell starts it in the folder, which is also its profile's, so the words may hold redirections. */
    Program(Path folder, String words) throws IOException {
        out = Files.createTempFile(folder, "out", ".log");
        err = Files.createTempFile(folder, "err", ".log");
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        ProcessBuilder builder =
                new ProcessBuilder("sh", "-c", "exec \"$0\" -XX:TieredStopAtLevel=1 intercom.cli.Main " + words, java);
        builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
        builder.environment().put("INTERCOM_HOME", folder.toString());
        process = builder.directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
    }

    Program await(String text) {
        return await(text, 1);
    }

    Program await(String text, int times) {
        eventually("it prints " + text, () -> (out() + err()).split(Pattern.quote(text), -1).length > times);
        return this;
    }

    int status() {
        eventually("it ends", () -> !process.isAlive());
        return process.exitValue();
    }

    String out() {
        return read(out);
    }

    String err() {
        return read(err);
    }

    private static String read(Path log) {
        try {
            return new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        process.toHandle().destroy();
        status();
    }
}
