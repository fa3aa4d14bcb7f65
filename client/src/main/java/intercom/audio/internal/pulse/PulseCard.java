package intercom.audio.internal.pulse;

import com.sun.jna.Pointer;
import intercom.audio.Direction;
import intercom.audio.Sound;
import intercom.audio.SoundStage;
import intercom.audio.internal.device.Card;
import intercom.audio.internal.device.Health;
import intercom.internal.threads.Daemons;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** One stream on a connection of its own. A single thread waits on the server's socket and runs the stage. */
final class PulseCard implements Card {
    private static final int FRAME_BYTES = 2 * Short.BYTES;
    private static final Pointer MEMORY = new Pointer(0);

    /** The server asks for this share of the buffer at a time, and runs its card in periods of as much. */
    private static final int REQUESTS_PER_BUFFER = 4;

    /** Follows a change within about a quarter of a second, and hides the sawtooth of single periods. */
    private static final double SMOOTHING = 0.01;

    private final PulseConnection connection;
    private final PulseRoute route;
    private final Direction direction;
    private final SoundStage stage;
    private final long stream;
    private final int firstIndex;
    private final Thread thread;
    private final short[] block = Sound.newBlock();
    private final long[] address = new long[1];
    private final long[] amount = new long[1];
    private final AtomicInteger underruns = new AtomicInteger();
    private long lastUnderflow = -1;
    private volatile double delayMs;
    private volatile int deviceIndex;
    private volatile boolean lost;
    private volatile boolean closed;

    /** Takes over the connection if it succeeds. */
    PulseCard(PulseConnection connection, PulseRoute route, SoundStage stage) throws IOException {
        this.connection = connection;
        this.route = route;
        this.stage = stage;
        direction = route.request.direction();
        stream = connection.newStream(route.positions, route.request.speech());
        if (stream == 0
                || !connect(route.target().orElse(null), route.positions.isEmpty(), route.frames * FRAME_BYTES)) {
            if (stream != 0) {
                LibPulse.pa_stream_unref(stream);
            }
            throw new IOException("The sound server did not open the " + direction.device() + ".");
        }
        firstIndex = LibPulse.pa_stream_get_device_index(stream);
        deviceIndex = firstIndex;
        thread = Daemons.urgent(direction.device() + "-pulse", this::run);
        thread.start();
    }

    private boolean connect(@Nullable String device, boolean remix, int bytes) {
        // A chosen device that is unplugged ends the stream, or the server would put a private call on the loudspeaker.
        int flags = (direction == Direction.INPUT ? LibPulse.STREAM_ADJUST_LATENCY : LibPulse.STREAM_EARLY_REQUESTS)
                | LibPulse.STREAM_AUTO_TIMING_UPDATE
                | (remix ? 0 : LibPulse.STREAM_NO_REMIX_CHANNELS)
                | (route.isChosen() ? LibPulse.STREAM_DONT_MOVE : 0);
        // With nothing to fill first, playback keeps its time through an underrun and skips what came late.
        int fillFirst = 0;
        int[] buffer = {LibPulse.SERVERS_CHOICE, bytes, fillFirst, bytes / REQUESTS_PER_BUFFER, bytes};
        int result = direction == Direction.INPUT
                ? LibPulse.pa_stream_connect_record(stream, device, buffer, flags)
                : LibPulse.pa_stream_connect_playback(stream, device, buffer, flags, 0, 0);
        connection.turnWhile(() -> result >= 0 && LibPulse.pa_stream_get_state(stream) < LibPulse.STREAM_READY);
        return isReady();
    }

    private boolean isReady() {
        return LibPulse.pa_stream_get_state(stream) == LibPulse.STREAM_READY;
    }

    private void run() {
        try (connection) {
            while (!closed && connection.turn() && isReady()) {
                if (direction == Direction.INPUT) {
                    capture();
                } else {
                    play();
                }
                deviceIndex = LibPulse.pa_stream_get_device_index(stream);
            }
            lost = true;
            LibPulse.pa_stream_unref(stream);
        }
    }

    private void capture() {
        while (LibPulse.pa_stream_peek(stream, address, amount) >= 0 && amount[0] > 0) {
            long from = address[0];
            int all = (int) (amount[0] / FRAME_BYTES);
            for (int done = 0; from != 0 && done < all; done += Sound.MAX_BLOCK_FRAMES) {
                int frames = Math.min(all - done, Sound.MAX_BLOCK_FRAMES);
                MEMORY.read(from + (long) done * FRAME_BYTES, block, 0, 2 * frames);
                stage.process(block, frames, System.nanoTime());
            }
            LibPulse.pa_stream_drop(stream);
            measureDelay(0);
        }
    }

    private void play() {
        int wanted = (int) (LibPulse.pa_stream_writable_size(stream) / FRAME_BYTES);
        if (wanted > 0 && isReady()) {
            int targetFrames =
                    MEMORY.getInt(LibPulse.pa_stream_get_buffer_attr(stream) + LibPulse.TARGET_BYTES) / FRAME_BYTES;
            measureDelay(Math.max(0, targetFrames - wanted));
        }
        for (int done = 0; done < wanted; done += Sound.MAX_BLOCK_FRAMES) {
            int frames = Math.min(wanted - done, Sound.MAX_BLOCK_FRAMES);
            Arrays.fill(block, 0, 2 * frames, (short) 0);
            stage.process(block, frames, System.nanoTime());
            LibPulse.pa_stream_write(stream, block, (long) frames * FRAME_BYTES, 0, 0, 0);
        }
        long underflow = LibPulse.pa_stream_get_underflow_index(stream);
        if (underflow != lastUnderflow) {
            lastUnderflow = underflow;
            underruns.incrementAndGet();
        }
    }

    /** Adds what the server says its card holds. libpulse's own sum can stay wrong after an underrun. */
    private void measureDelay(int queuedFrames) {
        long timing = LibPulse.pa_stream_get_timing_info(stream);
        if (timing != 0) {
            int place = direction == Direction.INPUT ? LibPulse.SOURCE_MICROS : LibPulse.SINK_MICROS;
            double ms = Sound.toMs(queuedFrames) + MEMORY.getLong(timing + place) / 1000.0;
            double before = delayMs;
            delayMs = before + SMOOTHING * (ms - before);
        }
    }

    @Override
    public double delayMs() {
        return delayMs;
    }

    @Override
    public Health health() {
        if (lost) {
            return Health.LOST;
        } else if (route.isChosen()) {
            return deviceIndex == firstIndex ? Health.RUNNING : Health.STALE;
        }
        return route.follow(deviceIndex);
    }

    @Override
    public Optional<String> movedTo() {
        return route.movedTo();
    }

    @Override
    public boolean takeUnderrun() {
        return underruns.getAndSet(0) > 0;
    }

    @Override
    public void close() {
        closed = true;
        Daemons.await(thread, 500);
    }
}
