package intercom.audio.internal.javasound;

import static java.nio.charset.StandardCharsets.UTF_8;

import intercom.audio.Direction;
import intercom.internal.threads.Daemons;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Counts PulseAudio devices that come and go. Java Sound sees PulseAudio as one device, so users pick theirs with
 * {@code PULSE_SINK} and {@code PULSE_SOURCE}. When that device is removed the server silently moves the sound to
 * another and never moves it back; only opening the line again does.
 */
final class PulseWatch {
    static final PulseWatch INSTANCE = new PulseWatch();

    private static final Pattern PLUG_EVENT = Pattern.compile("Event '(new|remove)' on (sink|source) #\\d+");

    private final AtomicLong inputChanges = new AtomicLong();
    private final AtomicLong outputChanges = new AtomicLong();
    private @Nullable Process subscriber;

    /** Starts watching, if the user has picked a device and nothing watches yet. */
    synchronized void watch(Direction direction) {
        boolean picked = System.getenv(direction == Direction.INPUT ? "PULSE_SOURCE" : "PULSE_SINK") != null;
        if (!picked || (subscriber != null && subscriber.isAlive())) {
            return;
        }
        ProcessBuilder pactl = new ProcessBuilder("pactl", "subscribe").redirectErrorStream(true);
        pactl.environment().put("LC_ALL", "C");
        try {
            // It ends by itself after this program does, at the first event that it cannot print.
            Process process = pactl.start();
            subscriber = process;
            Daemons.create("pulse-watch", () -> read(process.inputReader(UTF_8)))
                    .start();
        } catch (IOException notInstalled) {
            // The sound then stays where the server put it.
        }
    }

    long changes(Direction direction) {
        return (direction == Direction.INPUT ? inputChanges : outputChanges).get();
    }

    void read(BufferedReader events) {
        events.lines()
                .filter(PLUG_EVENT.asMatchPredicate())
                .forEach(event -> (event.contains("source") ? inputChanges : outputChanges).incrementAndGet());
    }
}
