package intercom.call.internal.sound;

import static java.util.concurrent.TimeUnit.SECONDS;

import intercom.audio.Direction;
import intercom.audio.Melody;
import intercom.audio.Sound;
import intercom.audio.SoundEngine;
import intercom.audio.SoundSettings;
import intercom.audio.SoundSystem;
import intercom.call.Notice.Topic;
import intercom.call.internal.support.BackgroundWorker;
import intercom.call.internal.support.Notices;
import intercom.internal.message.MessageCode;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Tells the room that a call was answered with nobody asked, and that a call has ended. A station whose microphone is
 * open while its calls go to a file, a pipe or a missing device chimes on the default loudspeaker instead.
 */
final class Chimes implements AutoCloseable {
    /** Longer than a wireless headset takes to wake. */
    private static final long PATIENCE_NANOS = SECONDS.toNanos(5);

    private static final long ALARM_EVERY_NANOS = SECONDS.toNanos(2);

    private final SoundEngine engine;
    private final SoundEngine spare;
    private final BackgroundWorker devices;
    private final Notices notices;
    private final ChimeQueue forRoom = new ChimeQueue();
    private final ChimeQueue forStream = new ChimeQueue();
    private final short[] block = new short[2 * Sound.MAX_BLOCK_FRAMES];
    private volatile @Nullable Melody inStream;
    private boolean mustBeHeard;
    private boolean onSpare;
    private long giveUpNanos;
    private boolean alarming;
    private long alarmedNanos;

    Chimes(SoundEngine engine, SoundEngine spare, BackgroundWorker devices, Notices notices) {
        this.engine = engine;
        this.spare = spare;
        this.devices = devices;
        this.notices = notices;
    }

    /** {@code overheard} says that the call was answered unattended, and takes its sound from the room. */
    void play(Supplier<Melody> chime, boolean overheard, boolean streaming) {
        mustBeHeard = overheard || (mustBeHeard && isActive());
        giveUpNanos = System.nanoTime() + PATIENCE_NANOS;
        forRoom.add(chime.get());
        if (overheard && streaming) {
            forStream.add(chime.get());
        }
    }

    /** Sounds again and again while it is on, whatever the settings say of chimes, and wherever a loudspeaker can be found. */
    void alarm(boolean on, boolean streaming) {
        long nowNanos = System.nanoTime();
        if (on && !isActive() && (!alarming || nowNanos - alarmedNanos > ALARM_EVERY_NANOS)) {
            alarmedNanos = nowNanos;
            play(Melody::alarm, true, streaming);
        }
        alarming = on;
    }

    boolean isActive() {
        return !forRoom.isEmpty() || !forStream.isEmpty();
    }

    /** In a call, a chime waits for a loudspeaker that comes late. */
    void update(SoundSettings settings, String user, boolean inCall) {
        boolean none = settings.output().equals(SoundSystem.NONE);
        boolean missing = none || engine.problem(Direction.OUTPUT).isPresent();
        boolean useSpare = mustBeHeard && missing && !settings.output().equals(SoundSystem.DEFAULT);
        Optional<String> spareProblem = onSpare ? spare.problem(Direction.OUTPUT) : Optional.empty();
        if (spareProblem.isPresent() && !forRoom.isEmpty()) {
            notices.postWhile(Topic.CHIME, spareProblem.map(MessageCode.NO_CHIME::with));
        } else if (spare.level(Direction.OUTPUT) > 0) {
            notices.clear(Topic.CHIME);
        }
        boolean hopeless = useSpare ? spareProblem.isPresent() : none || (missing && !inCall);
        if (hopeless || (!inCall && System.nanoTime() - giveUpNanos >= 0)) {
            forRoom.clear();
        }
        Melody chime = forRoom.current();
        engine.playChime(useSpare ? null : chime);
        spare.playChime(useSpare ? chime : null);
        inStream = forStream.current();
        runSpare(useSpare && chime != null, settings, user);
    }

    /** For the loudspeaker's thread. Adds the chime, if any, to a stream that may well end in a loudspeaker. */
    void mixIntoStream(short[] sound, int frames) {
        Melody chime = inStream;
        if (chime != null) {
            Sound.mix(block, sound, chime.read(block, frames));
        }
    }

    private void runSpare(boolean wanted, SoundSettings settings, String user) {
        if (wanted && !onSpare) {
            devices.run(() -> {
                spare.setUser(user + "-chime");
                spare.update(SoundSettings.DEFAULT.withBackend(settings.backend()), false, true);
            });
        } else if (!wanted && onSpare) {
            close();
        }
        onSpare = wanted;
    }

    @Override
    public void close() {
        devices.run(spare::close);
    }
}
