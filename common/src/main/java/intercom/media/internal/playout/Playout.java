package intercom.media.internal.playout;

import intercom.media.internal.buffer.Epoch;
import intercom.media.internal.buffer.JitterBuffer;
import intercom.media.internal.buffer.Packet;
import intercom.media.internal.tape.Playhead;
import intercom.media.internal.tape.Tape;
import intercom.media.internal.timeline.Time;
import intercom.media.internal.wire.Header;

/**
 * Decides what to play. It keeps the playhead where the target wants it: by a slight change of speed when it is near,
 * and by splices when it is far. When the tape runs dry it plays the guess, and rejoins once there is sound again.
 */
final class Playout {
    /** Decisions fall every 2.7 ms however large the sound card's blocks are. The playhead reads this at once. */
    static final int STEP_FRAMES = 128;

    /** A splice lands anywhere in its search range, so a smaller error than that is left to a change of speed. */
    private static final int MAX_TRIM_FRAMES = Playhead.MAX_SEARCH_FRAMES + Time.frames(2);

    /** Under a tenth of a semitone, which passes unnoticed for the moment that it lasts. */
    private static final double MAX_SPEED_CHANGE = 0.005;

    /** Ends the approach, which would otherwise slow down for ever and never let samples pass untouched. */
    private static final double MIN_SPEED_CHANGE = 0.0003;

    /** The last of an error dies away over this time, so that the pitch glides back and does not step. */
    private static final int TRIM_TIME_FRAMES = Time.frames(250);

    /** Shorter than a sound of speech, so that a splice neither drops nor doubles one. */
    private static final int MAX_SPLICE_FRAMES = Time.frames(20);

    /** Three times the longest splice, so that most of what is heard is unbroken. */
    private static final int FRAMES_BETWEEN_SPLICES = Time.frames(60);

    /** Leaves room on the tape for the search and for the chunks that are decoded meanwhile. */
    private static final int MAX_REWIND_FRAMES = Tape.HISTORY_FRAMES - Time.frames(100);

    /** A longer backlog is dropped at once: one cut disturbs less than a string of splices. */
    private static final int BACKLOG_FRAMES = Time.frames(100);

    /** A sound that ends a pause this late is still played from its start, and is then left uncut for as long. */
    private static final int SYLLABLE_FRAMES = Time.frames(200);

    /** A repair that misses the deadline by less is not worth a splice; a change of speed soon covers it. */
    private static final int MAX_REPAIR_MISS_FRAMES = Time.frames(2);

    private final JitterBuffer buffer;
    private final PlayoutTarget target;
    private final Tape tape;
    private final ChunkDecoder decoder;
    private final Playhead head;
    private long clockFrames;
    private long nextSpliceFrame;
    private double latestTransit;
    private boolean started;
    private boolean dry;

    Playout(JitterBuffer buffer, PlayoutTarget target, Tape tape, ChunkDecoder decoder) {
        this.buffer = buffer;
        this.target = target;
        this.tape = tape;
        this.decoder = decoder;
        head = new Playhead(tape);
    }

    /** How many frames have been played, silence included. */
    long clockFrames() {
        return clockFrames;
    }

    /** The frame of the peer's sound that is played next. */
    double position() {
        return head.position();
    }

    /** The slowest transit that is in time as things stand. */
    double actualDeadlineFrames() {
        return clockFrames - buffer.latencyFrames() - head.position();
    }

    boolean hasStarted() {
        return started;
    }

    boolean isDry() {
        return dry;
    }

    boolean isInPause() {
        return !dry && head.position() >= decoder.pausedFrom();
    }

    void onNewestPacket(double transit) {
        latestTransit = transit;
    }

    /** Plays up to {@link #STEP_FRAMES}. Leaves {@code out} alone and returns false before the peer's first sound. */
    boolean step(short[] out, int toFrame, int frames) {
        if (started || start(frames)) {
            if (dry) {
                rejoin(frames);
            } else if (isInPause()) {
                rest(frames);
            } else {
                splice(frames);
            }
            read(out, toFrame, frames);
            target.advance(frames);
        }
        clockFrames += frames;
        return started;
    }

    private boolean start(int frames) {
        Packet first = buffer.peek();
        Epoch epoch = first == null ? null : first.epoch;
        if (first == null || epoch == null) {
            return false;
        }
        long chunkStart = first.endFrame - epoch.chunkFrames;
        double transitIfPlayedNow = positionFor(0) - chunkStart;
        if (!target.isKnown()) {
            // A sound shorter than a chunk has no timed packet to go by.
            target.observe(transitIfPlayedNow, clockFrames, false);
        }
        target.aim(transitIfPlayedNow);
        head.placeAt(wanted());
        started = head.position() + frames > chunkStart - epoch.delayFrames;
        tape.begin(chunkStart);
        return started;
    }

    private void read(short[] out, int toFrame, int frames) {
        double goal = reachable();
        if (Math.abs(goal - head.position()) < 1e-3) {
            head.placeAt(goal);
        }
        double speed = 1 - target.drift() + (dry ? 0 : trim(goal - head.position(), frames));
        if (!dry) {
            long reach = head.reach(frames, speed);
            decoder.decodeUpTo(reach);
            dry = tape.end() < reach && !decoder.isPaused();
        }
        head.read(out, toFrame, frames, speed);
    }

    /** The change of speed that closes a small error smoothly, and in the end exactly. */
    private static double trim(double errorFrames, int frames) {
        double size = Math.abs(errorFrames);
        double change = Math.min(MAX_SPEED_CHANGE, MIN_SPEED_CHANGE + size / TRIM_TIME_FRAMES);
        return Math.copySign(Math.min(change, size / frames), errorFrames);
    }

    /** In a pause the playhead can move unheard, so it goes straight to its place, or to the start of a sound that is late. */
    private void rest(int frames) {
        double place = Math.max(wanted(), (double) decoder.pausedFrom());
        Packet sound = buffer.peekSound();
        Epoch epoch = sound == null ? null : sound.epoch;
        double lateFrames = sound == null || epoch == null ? 0 : place - (sound.endFrame - epoch.latencyFrames());
        if (lateFrames <= 0) {
            head.placeAt(place);
        } else if (lateFrames <= SYLLABLE_FRAMES && !target.isFixed()) {
            head.placeAt(Math.rint(place - lateFrames));
            nextSpliceFrame = clockFrames + SYLLABLE_FRAMES;
        } else {
            dry = true;
            rejoin(frames);
        }
    }

    private void splice(int frames) {
        double position = head.position();
        double behind = Math.min(reachable(), (double) buffer.newestSoundEnd() - frames) - position;
        double ahead = position - wanted();
        // Longer chunks or a longer overlap leave no time to grow gradually.
        double starving = position - positionFor(target.tightestFrames());
        boolean missingRepairs =
                Math.min(ahead, position - positionFor(target.repairDeadlineFrames())) > MAX_REPAIR_MISS_FRAMES;
        boolean rested = clockFrames >= nextSpliceFrame;
        if (ahead > 0 && starving > PlayoutTarget.SAFETY_FRAMES) {
            moveNear(position - Math.min(starving, MAX_REWIND_FRAMES), frames);
        } else if ((missingRepairs ? isWorthRepeating(ahead) : ahead > MAX_TRIM_FRAMES) && rested) {
            moveNear(position - Math.min(ahead, MAX_SPLICE_FRAMES), frames);
        } else if (behind > BACKLOG_FRAMES) {
            moveNear(position + behind, frames);
        } else if (behind > MAX_TRIM_FRAMES && rested) {
            moveNear(position + Math.min(behind, MAX_SPLICE_FRAMES), frames);
        }
    }

    /** A loss is what makes the buffer grow for repairs, and what was filled in for it should not be played twice. */
    private boolean isWorthRepeating(double aheadFrames) {
        int frames = (int) Math.min(aheadFrames, MAX_SPLICE_FRAMES) + Playhead.MAX_SEARCH_FRAMES;
        return tape.concealedFrames((long) head.position() - frames, frames) == 0;
    }

    /**
     * Returns to where the target wants to be if the sound for that has come. If it has not, an automatic buffer plays
     * the late sound and catches up afterwards, which conceals less than waiting would.
     */
    private void rejoin(int frames) {
        double place = target.isFixed() ? wanted() : Math.min(wanted(), keepingUp());
        if (buffer.peek() == null || buffer.newestSoundEnd() < place + Math.min(frames, Header.FRAMES_PER_POSITION)) {
            return;
        }
        dry = false;
        if (place == wanted() && Math.abs(place - head.position()) < 1) {
            head.lift();
            head.placeAt(place);
        } else {
            moveNear(Math.max(place, (double) tape.end() - MAX_SPLICE_FRAMES), frames);
        }
    }

    /** Splices to the best-matching spot at or shortly before {@code place}; speed makes up the rest. */
    private void moveNear(double place, int frames) {
        long latest = (long) Math.floor(place);
        head.lift();
        decoder.decodeUpTo(latest + frames);
        head.lowerWithin(latest - Playhead.MAX_SEARCH_FRAMES, latest);
        nextSpliceFrame = clockFrames + FRAMES_BETWEEN_SPLICES;
    }

    /** Where the target wants the playhead, unless getting there would outrun the packets now arriving. */
    private double reachable() {
        return Math.min(wanted(), Math.max(head.position(), keepingUp()));
    }

    private double wanted() {
        return positionFor(target.deadlineFrames());
    }

    private double keepingUp() {
        return positionFor(latestTransit + PlayoutTarget.SAFETY_FRAMES);
    }

    private double positionFor(double deadlineFrames) {
        return clockFrames - buffer.latencyFrames() - deadlineFrames;
    }
}
