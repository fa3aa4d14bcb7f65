package intercom.media.internal.playout;

import intercom.codec.CodecSettings;
import intercom.codec.Framing;
import intercom.media.MediaSettings;
import intercom.media.internal.buffer.Epoch;
import intercom.media.internal.buffer.JitterBuffer;
import intercom.media.internal.buffer.Packet;
import intercom.media.internal.buffer.PacketStore;
import intercom.media.internal.measure.Counters;
import intercom.media.internal.measure.Counters.Count;
import intercom.media.internal.measure.DelayMeter;
import intercom.media.internal.measure.PlayTime;
import intercom.media.internal.tape.Tape;
import intercom.media.internal.timeline.Time;
import intercom.media.internal.wire.Header;
import intercom.media.internal.wire.ReportField;
import java.util.Arrays;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Turns stored packets into sound as the sound card pulls it, and counts how that went. Belongs to the play thread. */
public final class Receiver {
    /** A pause is repeated several times in this span. After that the peer may be gone. */
    private static final int PAUSE_KEPT_FRAMES = Time.frames(250);

    private final PacketStore store;
    private final RepairRoom room;
    private final Counters counters;
    private final PlayTime playTime;
    private final DelayMeter delays;
    private final JitterBuffer buffer;
    private final PlayoutTarget target;
    private final Tape tape = new Tape();
    private final ChunkDecoder decoder;
    private final Playout playout;
    private long lastPlayNanos = Time.NEVER;
    private volatile double levelMs;
    private volatile double targetMs;
    private volatile boolean holdsSound;

    public Receiver(PacketStore store, Counters counters, DelayMeter delays, RepairRoom room, LongSupplier stopwatch) {
        this.room = room;
        target = new PlayoutTarget(room);
        this.store = store;
        this.counters = counters;
        playTime = new PlayTime(counters);
        this.delays = delays;
        buffer = new JitterBuffer(store);
        decoder = new ChunkDecoder(buffer, tape, delays, stopwatch);
        playout = new Playout(buffer, target, tape, decoder);
    }

    public void play(short[] out, int frames, MediaSettings settings, int paritySpanFrames, long nowNanos) {
        holdsSound = true;
        playTime.noteArrivals();
        for (Packet packet = buffer.admit(); packet != null; packet = buffer.admit()) {
            observe(packet, nowNanos);
        }
        int chunkFrames = chunkFrames();
        room.setPace(Time.framesToMs(chunkFrames), Time.framesToMs(frames));
        // Whoever chose the shortest chunks, at either end, wants the lowest delay above all.
        boolean waitsForRepair = Math.min(chunkFrames, settings.codec().chunkFrames()) > Framing.MIN_CHUNK_FRAMES;
        target.configure(settings.buffer(), frames, paritySpanFrames, waitsForRepair);
        for (int done = 0; done < frames; done += Playout.STEP_FRAMES) {
            int step = Math.min(Playout.STEP_FRAMES, frames - done);
            if (playout.step(out, done, step)) {
                count(step, nowNanos + Time.framesToNanos(done + step));
            } else {
                Arrays.fill(out, 2 * done, 2 * (done + step), (short) 0);
                playTime.onIdle(step);
            }
        }
        lastPlayNanos = nowNanos;
        holdsSound = playout.hasStarted() ? !playout.isDry() && !playout.isInPause() : buffer.peek() != null;
    }

    /** May be called from any thread. */
    public void fillIn(byte[] report) {
        ReportField.PLAYED_MS.put(report, counters.get(Count.PLAYED_FRAMES) / Time.frames(1));
        ReportField.CONCEALED_MS.put(report, counters.get(Count.CONCEALED_FRAMES) / Time.frames(1));
        delays.fillIn(report);
    }

    public boolean hasSoundToPlay() {
        return store.hasArrivals() || holdsSound;
    }

    public long position() {
        return playout.hasStarted() ? Math.round(playout.position()) : Time.NEVER;
    }

    public double levelMs() {
        return levelMs;
    }

    public double targetMs() {
        return targetMs;
    }

    @Nullable
    public Epoch epoch() {
        return decoder.epoch();
    }

    private void observe(Packet packet, long nowNanos) {
        if (Header.has(packet.bytes, Header.UNTIMED)) {
            return;
        }
        boolean pause = Header.isPause(packet.bytes);
        boolean late = !pause && isLate(packet);
        double transit = clockAt(packet.arrivalNanos, nowNanos) - packet.endFrame;
        if (packet.rebuilt) {
            target.observeRepair(transit);
            counters.add(Count.RECOVERED_PACKETS, late && packet.recovered.getAndSet(false) ? -1 : 0);
            return;
        }
        counters.add(Count.LATE_PACKETS, late ? 1 : 0);
        if (!pause) {
            target.observeIntact(chunkFrames() / packet.fragments());
        }
        if (packet.fragment() < packet.fragments() - 1) {
            return;
        }
        target.observe(transit, playout.clockFrames(), pause);
        if (buffer.isNewest(packet)) {
            playout.onNewestPacket(transit);
        }
    }

    private int chunkFrames() {
        Epoch epoch = decoder.epoch();
        return epoch == null ? CodecSettings.DEFAULT.chunkFrames() : epoch.chunkFrames;
    }

    /** The first packets of a new framing cover sound that the old one has already played, so they do not count. */
    private boolean isLate(Packet packet) {
        Epoch epoch = decoder.epoch();
        return epoch != null
                && epoch.number == Header.epoch(packet.bytes)
                && packet.endFrame - epoch.latencyFrames() < playout.position();
    }

    /**
     * How far the sound card would have pulled by then, had it asked for a block at that very moment. This covers its
     * bursts whatever their size and phase, and does not depend on when the play thread got to run.
     */
    private double clockAt(long nanos, long nowNanos) {
        long sinceNanos = lastPlayNanos == Time.NEVER ? nanos - nowNanos : Math.max(0, nanos - lastPlayNanos);
        return playout.clockFrames() + Time.msToFrames(Time.millis(sinceNanos));
    }

    private void count(int frames, long endNanos) {
        long from = Math.round(playout.position()) - frames;
        if (tape.isClosed() && from >= tape.end() + (decoder.isPaused() ? PAUSE_KEPT_FRAMES : 0)) {
            // A peer that has finished owes no more sound, whatever becomes of the link.
            if (decoder.isPaused()) {
                playTime.onIdle(frames);
            }
            return;
        }
        counters.add(Count.PAUSED_FRAMES, playout.isInPause() ? frames : 0);
        if (playout.isDry()) {
            playTime.onDry(frames, tape.concealedFrames(from, frames));
        } else {
            playTime.onSound(from, frames, tape.concealedFrames(from, frames));
            delays.onPlayed(playout.position(), endNanos);
        }
        levelMs = playout.isDry() ? 0 : Time.framesToMs(Math.max(0, target.waitFrames(playout.actualDeadlineFrames())));
        targetMs = Time.framesToMs(Math.max(0, target.waitFrames(target.deadlineFrames())));
    }
}
