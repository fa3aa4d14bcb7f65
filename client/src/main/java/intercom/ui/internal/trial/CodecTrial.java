package intercom.ui.internal.trial;

import intercom.audio.SoundStage;
import intercom.codec.CodecSettings;
import intercom.internal.threads.Daemons;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Codes the sound that it is given in several ways, again and again, on a thread that lives until it is closed. */
public final class CodecTrial implements AutoCloseable {
    private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

    /** Resting this many times as long as a round took holds the trial to a fiftieth of a core on any machine. */
    private static final int REST_FACTOR = 50;

    /** New settings are tried sooner, as somebody is waiting to see them. */
    private static final int SHORT_REST_FACTOR = 4;

    private static final long LONGEST_REST_NANOS = TimeUnit.SECONDS.toNanos(30);

    /** Versions that are heard one after the other must be of the same sound, and not of their own echo. */
    private static final long HOLD_NANOS = TimeUnit.SECONDS.toNanos(10);

    /** What to try: the settings for each choice that is possible, beside those being {@code sent}. */
    public record Plan(Comparison comparison, CodecSettings sent, Map<String, CodecSettings> variants) {}

    public record Outcome(Plan plan, Map<String, CodingError> errors) {}

    private final RecentSpeech speech = new RecentSpeech();
    private final Consumer<Outcome> outcomes;
    private final Consumer<Audition> auditions;
    private final AtomicReference<Audition.@Nullable Version> asked = new AtomicReference<>();
    private final Thread thread = Daemons.create("codec-trial", this::run);
    private volatile Plan plan;
    private volatile boolean closed;

    private @Nullable Plan tried;
    private long endedNanos = System.nanoTime();
    private long tookNanos;
    private long heldUntilNanos = endedNanos;

    /** The listeners are called on the trial's thread. */
    public CodecTrial(Plan plan, Consumer<Outcome> outcomes, Consumer<Audition> auditions) {
        this.plan = plan;
        this.outcomes = outcomes;
        this.auditions = auditions;
        thread.start();
    }

    /** Where the sound goes in. It only copies. */
    public SoundStage inlet() {
        return speech;
    }

    public void change(Plan next) {
        plan = next;
        LockSupport.unpark(thread);
    }

    /** Makes that version of the sound with the settings being sent, once there is any sound. */
    public void audition(Audition.Version version) {
        asked.set(version);
        LockSupport.unpark(thread);
    }

    private void run() {
        while (!closed) {
            Daemons.runGuarded(this::step);
            LockSupport.parkNanos(POLL_NANOS);
        }
    }

    private void step() {
        speech.catchUp(System.nanoTime() - heldUntilNanos < 0);
        if (speech.isEmpty()) {
            return;
        }
        Audition.Version version = asked.getAndSet(null);
        if (version != null) {
            heldUntilNanos = System.nanoTime() + HOLD_NANOS;
            auditions.accept(Audition.of(version, speech.sound(), plan.sent()));
        }
        Plan wanted = plan;
        boolean changed = !wanted.equals(tried);
        long restNanos = Math.min(LONGEST_REST_NANOS, tookNanos * (changed ? SHORT_REST_FACTOR : REST_FACTOR));
        long nowNanos = System.nanoTime();
        if ((changed || speech.isFresh()) && nowNanos - endedNanos >= restNanos) {
            tried = wanted;
            outcomes.accept(tryAll(speech.take(), wanted));
            endedNanos = System.nanoTime();
            tookNanos = endedNanos - nowNanos;
        }
    }

    private static Outcome tryAll(short[] sound, Plan plan) {
        Map<String, CodingError> errors = new HashMap<>();
        plan.variants().forEach((choice, settings) -> errors.put(choice, CodingError.of(sound, settings)));
        return new Outcome(plan, errors);
    }

    @Override
    public void close() {
        closed = true;
    }
}
