package intercom.audio.internal.pulse;

import com.sun.jna.Native;
import com.sun.jna.Pointer;
import intercom.audio.Direction;
import intercom.audio.Sound;
import intercom.internal.system.Host;
import java.io.IOException;
import java.lang.ref.Reference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One connection to the sound server, for one thread at a time. It has no thread of its own: its user turns its loop. */
public final class PulseConnection implements AutoCloseable {
    /** Waking a wireless headset takes seconds. */
    private static final long PATIENCE_NANOS = 5_000_000_000L;

    /** How soon a loop with no events looks up, which is how soon a stream can close. */
    private static final int TURN_MICROS = 50_000;

    /** Past two pointers, an index and a sample format. */
    private static final int CHANNEL_MAP_OFFSET = 36;

    /** A sink or source. Users know it by its description, and the server by its name. Each channel has a position. */
    public record Known(String name, int index, String description, List<Integer> positions) {}

    private final long loop = LibPulse.pa_mainloop_new();
    private final long context = LibPulse.pa_context_new(LibPulse.pa_mainloop_get_api(loop), "Intercom");

    /** The message of a failure is a sentence for the user. */
    public static PulseConnection open() throws IOException {
        PulseConnection connection;
        try {
            connection = new PulseConnection();
        } catch (LinkageError noLibrary) {
            throw new IOException("PulseAudio's library could not load.", noLibrary);
        }
        if (LibPulse.pa_context_connect(connection.context, null, LibPulse.CONTEXT_NO_AUTOSPAWN, 0) >= 0) {
            connection.turnWhile(() -> connection.state() < LibPulse.CONTEXT_READY);
        }
        if (connection.state() != LibPulse.CONTEXT_READY) {
            connection.close();
            throw new IOException("The sound server, PulseAudio or PipeWire, is not running.");
        }
        return connection;
    }

    /** The device that {@code PULSE_SOURCE} or {@code PULSE_SINK} names, unless that only means the default. */
    static Optional<String> pickedInEnvironment(Direction direction) {
        return Optional.ofNullable(System.getenv(direction == Direction.INPUT ? "PULSE_SOURCE" : "PULSE_SINK"))
                .filter(name -> !name.isEmpty() && !name.equals(defaultName(direction)));
    }

    /** Whether the environment says that sound is to go through this server. */
    public static boolean isAskedForInEnvironment() {
        return Host.THIS == Host.LINUX
                && Stream.of("PULSE_SERVER", "PULSE_SINK", "PULSE_SOURCE")
                        .anyMatch(name -> System.getenv(name) != null);
    }

    private static String defaultName(Direction direction) {
        return direction == Direction.INPUT ? "@DEFAULT_SOURCE@" : "@DEFAULT_SINK@";
    }

    private PulseConnection() {}

    /** Oldest first. */
    public List<Known> devices(Direction direction) {
        return ask(lister -> direction == Direction.INPUT
                ? LibPulse.pa_context_get_source_info_list(context, lister, 0)
                : LibPulse.pa_context_get_sink_info_list(context, lister, 0));
    }

    Optional<Known> device(Direction direction, String name) {
        return ask(lister -> direction == Direction.INPUT
                        ? LibPulse.pa_context_get_source_info_by_name(context, name, lister, 0)
                        : LibPulse.pa_context_get_sink_info_by_name(context, name, lister, 0))
                .stream()
                .findFirst();
    }

    Optional<Known> defaultDevice(Direction direction) {
        return device(direction, defaultName(direction));
    }

    /** A stereo stream, at these two positions if any are given; 0 if the connection has broken. */
    long newStream(List<Integer> positions, boolean speech) {
        int[] map = Arrays.copyOf(
                IntStream.concat(IntStream.of(2), positions.stream().mapToInt(Integer::intValue))
                        .toArray(),
                1 + LibPulse.CHANNELS_MAX);
        long properties = LibPulse.pa_proplist_new();
        if (speech) {
            LibPulse.pa_proplist_sets(properties, "media.role", "phone");
        }
        int[] format = {LibPulse.SAMPLE_S16LE, Sound.RATE, 2};
        long stream = LibPulse.pa_stream_new_with_proplist(
                context, "Call", format, positions.isEmpty() ? null : map, properties);
        LibPulse.pa_proplist_free(properties);
        return stream;
    }

    /** Waits for the server's next message, briefly, and deals with it. */
    boolean turn() {
        return LibPulse.pa_mainloop_prepare(loop, TURN_MICROS) >= 0
                && LibPulse.pa_mainloop_poll(loop) >= 0
                && LibPulse.pa_mainloop_dispatch(loop) >= 0;
    }

    void turnWhile(BooleanSupplier waiting) {
        long startNanos = System.nanoTime();
        boolean turning = true;
        while (turning && waiting.getAsBoolean() && System.nanoTime() - startNanos < PATIENCE_NANOS) {
            turning = turn();
        }
    }

    private int state() {
        return LibPulse.pa_context_get_state(context);
    }

    private List<Known> ask(ToLongFunction<LibPulse.Lister> question) {
        List<Known> known = new ArrayList<>();
        LibPulse.Lister lister = (from, info, end, user) ->
                Optional.ofNullable(info).map(PulseConnection::read).ifPresent(known::add);
        try {
            await(question.applyAsLong(lister));
        } finally {
            Reference.reachabilityFence(lister);
        }
        return known;
    }

    private void await(long operation) {
        if (operation != 0) {
            turnWhile(() -> LibPulse.pa_operation_get_state(operation) == LibPulse.OPERATION_RUNNING);
            LibPulse.pa_operation_cancel(operation);
            LibPulse.pa_operation_unref(operation);
        }
    }

    /** Sinks and sources both begin with their name, index, description, sample format and channel map. */
    private static Known read(Pointer info) {
        int[] positions = info.getIntArray(CHANNEL_MAP_OFFSET + Integer.BYTES, info.getByte(CHANNEL_MAP_OFFSET));
        return new Known(
                info.getPointer(0).getString(0, "UTF-8"),
                info.getInt(Native.POINTER_SIZE),
                info.getPointer(2L * Native.POINTER_SIZE).getString(0, "UTF-8"),
                IntStream.of(positions).boxed().toList());
    }

    @Override
    public void close() {
        LibPulse.pa_context_disconnect(context);
        LibPulse.pa_context_unref(context);
        LibPulse.pa_mainloop_free(loop);
    }
}
