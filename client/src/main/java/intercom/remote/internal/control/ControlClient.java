package intercom.remote.internal.control;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** Asks the instance that runs from a settings folder. Every failure is an IOException with words for the user. */
public final class ControlClient {
    private static final int PATIENCE_MS = 15_000;

    private final ControlFiles files;
    private final int port;

    /** The port is needed only if several instances serve control. */
    public ControlClient(Path folder, OptionalInt wanted) throws IOException {
        files = new ControlFiles(folder);
        List<Integer> ports = files.servedPorts().stream()
                .filter(served -> served == wanted.orElse(served))
                .toList();
        if (ports.isEmpty()) {
            throw new IOException("no Intercom with the settings in " + folder + " serves control"
                    + (wanted.isPresent() ? " on port " + wanted.getAsInt() : "")
                    + "; start it with --control PORT, or turn on Remote control in its window");
        } else if (ports.size() > 1) {
            throw new IOException("control is served on the ports " + ports + "; choose one with --control PORT");
        }
        port = ports.get(0);
    }

    /** Returns what the line prints, once it has taken effect. */
    public List<String> run(String line) throws IOException {
        return new ObjectMapper()
                .readTree(ask(ControlRoutes.COMMAND, Optional.of(line)))
                .path("answer")
                .valueStream()
                .map(JsonNode::asText)
                .toList();
    }

    /** As JSON. */
    public String state() throws IOException {
        return ask(ControlRoutes.STATE, Optional.empty()).strip();
    }

    private String ask(String path, Optional<String> body) throws IOException {
        URI url = URI.create("http://" + ControlServer.LOOPBACK + ":" + port + path);
        HttpURLConnection http = (HttpURLConnection) url.toURL().openConnection(Proxy.NO_PROXY);
        http.setConnectTimeout(PATIENCE_MS);
        http.setReadTimeout(PATIENCE_MS);
        http.setRequestProperty("Authorization", "Bearer " + files.token());
        int status;
        String text;
        try {
            if (body.isPresent()) {
                byte[] bytes = body.get().getBytes(UTF_8);
                http.setDoOutput(true);
                // Otherwise Java may send the line twice.
                http.setFixedLengthStreamingMode(bytes.length);
                http.getOutputStream().write(bytes);
            }
            status = http.getResponseCode();
            InputStream reply = status == 200 ? http.getInputStream() : http.getErrorStream();
            text = reply == null ? "" : new String(reply.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new IOException("Intercom does not answer on port " + port + ": " + e.getMessage(), e);
        } finally {
            http.disconnect();
        }
        if (status == 401) {
            throw new IOException("control.token has changed since Intercom started; start that again");
        } else if (status != 200) {
            throw new IOException(
                    new ObjectMapper().readTree(text).path("reason").asText());
        }
        return text;
    }
}
