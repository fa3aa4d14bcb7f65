package intercom.audio.internal.device;

import intercom.audio.ChannelChoice;
import intercom.audio.Direction;
import intercom.audio.Resampler;
import intercom.audio.Sound;
import intercom.audio.SoundStage;
import intercom.audio.SoundSystem.Line;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.util.Arrays;

/**
 * Moves sound between a stage and an open line, converting rate and channels. It polls and moves only what is ready:
 * Java Sound's own waiting sleeps for a quarter of the line, and for ever on a dead device.
 */
public final class LinePort implements OpenPort {
    /** A shorter sleep costs more processor time than the delay that it saves is worth. */
    private static final long SHORTEST_POLL_NANOS = 500_000;

    /** The shortest sleep that Windows keeps to. */
    private static final long OWN_PERIOD_POLL_NANOS = 1_000_000;

    /** Each wake-up costs processor time, and a longer line can afford fewer. */
    private static final int POLLS_PER_LINE = 12;

    /** Room for the frames that rounding in the resampler adds. */
    private static final int SLACK_FRAMES = 16;

    /** How long past its own length a line may pause before the system clock stands in. Input may still deliver. */
    private static final long INPUT_GRACE_NANOS = 100_000_000;

    /** Output that has run dry has lost that sound already, so this only allows for a late wake-up. */
    private static final long OUTPUT_GRACE_NANOS = 5_000_000;

    /** Follows a change within about a quarter of a second, and hides the sawtooth of single periods. */
    private static final double SMOOTHING = 0.02;

    private final Direction direction;
    private final Line line;
    private final ChannelChoice chosen;
    private final Resampler resampler;
    private final Vitals vitals;
    private final ClockPort standIn;
    private final int maxLineFrames;
    private final short[] callSound = Sound.newBlock();
    private final short[] lineSound;
    private final ByteBuffer bytes;
    private final ShortBuffer samples;
    private volatile double delayMs;

    public LinePort(Direction direction, Line line, long nowNanos) {
        this(direction, line, ChannelChoice.USUAL, nowNanos);
    }

    LinePort(Direction direction, Line line, ChannelChoice chosen, long nowNanos) {
        this.chosen = chosen;
        this.direction = direction;
        this.line = line;
        resampler = direction == Direction.INPUT
                ? new Resampler(line.rate(), Sound.RATE)
                : new Resampler(Sound.RATE, line.rate());
        vitals = new Vitals(line.rate(), nowNanos);
        maxLineFrames = (Sound.MAX_BLOCK_FRAMES - SLACK_FRAMES) * line.rate() / Sound.RATE;
        lineSound = new short[2 * (maxLineFrames + SLACK_FRAMES)];
        bytes = ByteBuffer.allocate(Math.max(2, line.channels()) * lineSound.length)
                .order(ByteOrder.LITTLE_ENDIAN);
        samples = bytes.asShortBuffer();
        standIn = new ClockPort(direction);
        noteMove(nowNanos);
    }

    @Override
    public long move(SoundStage stage, long nowNanos) {
        int available = line.availableFrames();
        if (standIn.isDue(nowNanos) && (direction == Direction.OUTPUT || available <= 0)) {
            // Sound that was due while the line stood dry is dropped, as playing it now would add to the delay.
            standIn.move(stage, nowNanos);
            return 0;
        }
        int wanted = Math.min(available, maxLineFrames);
        int moved = wanted <= 0
                ? 0
                : direction == Direction.INPUT ? capture(stage, wanted, nowNanos) : play(stage, wanted, nowNanos);
        if (moved == 0) {
            return line instanceof OwnPeriodLine
                    ? OWN_PERIOD_POLL_NANOS
                    : Math.max(SHORTEST_POLL_NANOS, lineNanos() / POLLS_PER_LINE);
        }
        noteMove(nowNanos);
        measureDelay(available, wanted);
        vitals.moved(moved, nowNanos);
        // The next period is about as far off as this one was long; a full line may have more behind it.
        boolean backlog = available > wanted || available >= line.sizeFrames() - 1;
        return backlog
                ? 0
                : line instanceof OwnPeriodLine
                        ? OWN_PERIOD_POLL_NANOS
                        : Math.min(lineNanos() / 3, moved * 900_000_000L / line.rate());
    }

    @Override
    public double delayMs() {
        return delayMs;
    }

    @Override
    public Health health(long nowNanos) {
        return vitals.hangs(nowNanos) ? Health.LOST : Health.RUNNING;
    }

    @Override
    public boolean takeDropout() {
        return vitals.takeDropout();
    }

    @Override
    public void close() {
        line.close();
    }

    private long lineNanos() {
        return line.sizeFrames() * 1_000_000_000L / line.rate();
    }

    private void noteMove(long nowNanos) {
        standIn.startAt(
                nowNanos + lineNanos() + (direction == Direction.INPUT ? INPUT_GRACE_NANOS : OUTPUT_GRACE_NANOS));
    }

    private int capture(SoundStage stage, int wanted, long nowNanos) {
        int frames = line.transfer(bytes.array(), wanted);
        int channels = line.channels();
        for (int i = 0; i < frames; i++) {
            lineSound[2 * i] = bytes.getShort(2 * (channels * i + chosen.indexOf(0, channels)));
            lineSound[2 * i + 1] = bytes.getShort(2 * (channels * i + chosen.indexOf(1, channels)));
        }
        int converted = resampler.process(lineSound, frames, callSound);
        if (converted > 0) {
            stage.process(callSound, converted, nowNanos);
        }
        return frames;
    }

    private int play(SoundStage stage, int room, long nowNanos) {
        // Rounding down, and a frame short when resampling, keeps the write from waiting for room.
        int wanted = line.rate() == Sound.RATE ? room : (room - 1) * Sound.RATE / line.rate();
        if (wanted == 0) {
            return 0;
        }
        Arrays.fill(callSound, 0, 2 * wanted, (short) 0);
        stage.process(callSound, wanted, nowNanos);
        int frames = resampler.process(callSound, wanted, lineSound);
        Placement.place(chosen, lineSound, frames, line.channels(), samples);
        return line.transfer(bytes.array(), frames);
    }

    /** On ALSA the newest frame captured is about half a period old. Other drivers hand a period over as it ends. */
    private void measureDelay(int available, int moved) {
        double freshFrames = line instanceof OwnPeriodLine ? moved : moved / 2.0;
        double ms = direction == Direction.INPUT
                ? (available - freshFrames + resampler.delayFrames()) * 1000.0 / line.rate()
                : Math.max(0, line.sizeFrames() - available) * 1000.0 / line.rate()
                        + Sound.toMs(resampler.delayFrames());
        ms += line instanceof OwnPeriodLine own ? own.unseenMs() : 0;
        double before = delayMs;
        delayMs = before == 0 ? ms : before + SMOOTHING * (ms - before);
    }
}
