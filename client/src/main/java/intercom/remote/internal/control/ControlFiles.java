package intercom.remote.internal.control;

import static java.nio.charset.StandardCharsets.UTF_8;

import intercom.audio.file.FileErrors;
import intercom.internal.system.Claim;
import intercom.internal.system.PrivateFile;
import intercom.secure.Secrets;
import intercom.server.PasswordFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a settings folder holds of control: the token, and a claim for each port that is being served. */
public final class ControlFiles {
    private static final Pattern TOKEN = Pattern.compile("[\\w.~-]{16,256}");

    private final Path token;
    private final Path ports;

    public ControlFiles(Path folder) {
        token = folder.resolve("control.token");
        ports = folder.resolve("controls");
    }

    /**
     * It is made once and kept, since controllers have it in their own settings.
     *
     * @throws IOException with a sentence for the user
     */
    public String token() throws IOException {
        try {
            if (!Files.exists(token)) {
                PrivateFile.write(token, Secrets.token().getBytes(UTF_8));
            }
            PrivateFile.keepPrivate(token);
        } catch (IOException e) {
            throw FileErrors.writing(token, e);
        }
        String text = PasswordFile.read(token);
        if (!TOKEN.matcher(text).matches()) {
            throw new IOException(token + " must hold 16 to 256 letters and digits; delete it to get a new token.");
        }
        return text;
    }

    Optional<Claim> claim(int port) throws IOException {
        for (int earlier : listed()) {
            if (!Claim.isTaken(fileOf(earlier))) {
                Files.deleteIfExists(fileOf(earlier));
            }
        }
        return Claim.take(fileOf(port));
    }

    /** A port that nobody claims may be another user's by now, who must not be sent the token. */
    List<Integer> servedPorts() throws IOException {
        List<Integer> served = new ArrayList<>();
        for (int port : listed()) {
            if (Claim.isTaken(fileOf(port))) {
                served.add(port);
            }
        }
        return served;
    }

    private List<Integer> listed() throws IOException {
        if (!Files.isDirectory(ports)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(ports)) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> name.matches("\\d{1,5}"))
                    .map(Integer::valueOf)
                    .sorted()
                    .toList();
        }
    }

    private Path fileOf(int port) {
        return ports.resolve(String.valueOf(port));
    }
}
