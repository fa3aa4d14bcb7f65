package intercom.ui.internal.trial;

import intercom.audio.SoundStage;
import intercom.codec.CodecSettings;
import intercom.internal.threads.Daemons;
import intercom.wavelet.Overlap;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Codes the sound that it is given in every overlap mode, again and again, on a thread that lives until it is closed. */
public final class OverlapTrial implements AutoCloseable {
    private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

    /** Resting this many times as long as a round took holds the trial to a fiftieth of a core on any machine. */
    private static final int REST_FACTOR = 50;

    /** New settings are tried sooner, as somebody is waiting to see them. */
    private static final int SHORT_REST_FACTOR = 4;

    private static final long LONGEST_REST_NANOS = TimeUnit.SECONDS.toNanos(30);

    /** The errors of those modes that {@code settings} allow. */
    public record Outcome(CodecSettings settings, Map<Overlap, CodingError> errors) {}

    private final RecentSpeech speech = new RecentSpeech();
    private final Consumer<Outcome> listener;
    private volatile CodecSettings settings;
    private volatile boolean closed;

    /** The listener is called on the trial's thread. */
    public OverlapTrial(CodecSettings settings, Consumer<Outcome> listener) {
        this.settings = settings;
        this.listener = listener;
        Daemons.create("overlap-trial", this::run).start();
    }

    /** The settings in that mode, or empty when the others rule it out. */
    public static Optional<CodecSettings> inMode(CodecSettings settings, Overlap mode) {
        try {
            return Optional.of(settings.withOverlap(mode));
        } catch (IllegalArgumentException refused) {
            return Optional.empty();
        }
    }

    /** Where the sound goes in. It only copies. */
    public SoundStage inlet() {
        return speech;
    }

    public void change(CodecSettings next) {
        settings = next;
    }

    private void run() {
        @Nullable CodecSettings tried = null;
        long endedNanos = System.nanoTime();
        long tookNanos = 0;
        while (!closed) {
            speech.catchUp();
            CodecSettings wanted = settings;
            boolean changed = !wanted.equals(tried);
            long restNanos = Math.min(LONGEST_REST_NANOS, tookNanos * (changed ? SHORT_REST_FACTOR : REST_FACTOR));
            long nowNanos = System.nanoTime();
            if (!speech.isEmpty() && (changed || speech.isFresh()) && nowNanos - endedNanos >= restNanos) {
                listener.accept(tryAll(speech.take(), wanted));
                tried = wanted;
                endedNanos = System.nanoTime();
                tookNanos = endedNanos - nowNanos;
            }
            LockSupport.parkNanos(POLL_NANOS);
        }
    }

    private static Outcome tryAll(short[] sound, CodecSettings settings) {
        Map<Overlap, CodingError> errors = new EnumMap<>(Overlap.class);
        for (Overlap mode : Overlap.values()) {
            inMode(settings, mode).ifPresent(variant -> errors.put(mode, CodingError.of(sound, variant)));
        }
        return new Outcome(settings, errors);
    }

    @Override
    public void close() {
        closed = true;
    }
}
