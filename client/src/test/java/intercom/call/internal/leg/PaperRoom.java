package intercom.call.internal.leg;

import static java.util.concurrent.TimeUnit.SECONDS;

import intercom.audio.Melody;
import intercom.audio.Sound;
import intercom.media.Extension;
import intercom.media.ImpairedLink;
import intercom.media.Impairment;
import intercom.media.MediaEndpoint;
import intercom.media.MediaSettings;
import intercom.media.MemoryLink;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;

/** A mesh of real conferences and media endpoints on simulated time. Every member plays a tune, on a card of its own rate. */
final class PaperRoom {
    private static final int BLOCK_FRAMES = 128;

    final List<Seat> seats = new ArrayList<>();

    /** {@code network} is given the numbers of sender and receiver. */
    PaperRoom(List<Integer> driftsPpm, BiFunction<Integer, Integer, Impairment> network) {
        this(driftsPpm, driftsPpm.size(), network);
    }

    /** Has only the legs of the first {@code watched} members, which takes less time to simulate. */
    PaperRoom(List<Integer> driftsPpm, int watched, BiFunction<Integer, Integer, Impairment> network) {
        for (int ppm : driftsPpm) {
            Seat seat = new Seat(seats.size(), ppm);
            for (Seat other : seats.subList(0, Math.min(watched, seats.size()))) {
                End here = new End(seat, other, network.apply(seat.number, other.number));
                End there = new End(other, seat, network.apply(other.number, seat.number));
                here.hear(there);
                there.hear(here);
            }
            seats.add(seat);
        }
    }

    List<End> ends() {
        return seats.stream().flatMap(seat -> seat.ends.stream()).toList();
    }

    void runUntil(int seconds) {
        Comparator<Seat> soonest = Comparator.comparingLong(Seat::nowNanos);
        for (Seat next = seats.get(0);
                next.nowNanos() < SECONDS.toNanos(seconds);
                next = seats.stream().min(soonest).orElseThrow()) {
            next.step();
        }
    }

    static final class Seat {
        final List<End> ends = new ArrayList<>();

        private final int number;
        private final double nanosPerFrame;
        private final Conference conference = new Conference();

        private final Melody tune = Melody.tune();
        private final short[] block = Sound.newBlock();
        private long frames;

        Seat(int number, int ppm) {
            this.number = number;

            nanosPerFrame = 1e9 / Sound.RATE / (1 + ppm / 1e6);
            for (int skipped = 0; skipped < 40 * number; skipped++) {
                tune.read(block, Sound.MAX_BLOCK_FRAMES);
            }
        }

        long nowNanos() {
            return nanosAt(frames + BLOCK_FRAMES);
        }

        private long nanosAt(long frame) {
            return (long) ((frame + 13L * number) * nanosPerFrame);
        }

        private void step() {
            long nowNanos = nowNanos();
            frames += BLOCK_FRAMES;
            conference.capture(block, tune.read(block, BLOCK_FRAMES), false, nowNanos);
            Arrays.fill(block, 0, 2 * BLOCK_FRAMES, (short) 0);
            conference.play(block, BLOCK_FRAMES, nowNanos);
        }
    }

    /** One member's end of a leg. */
    static final class End implements Conference.Member {
        final MediaEndpoint media;

        private final Seat peer;
        private final Fader fader = new Fader();
        private final MemoryLink wire = new MemoryLink();
        private final ImpairedLink outgoing;
        private ImpairedLink incoming;
        private double delayNanos;
        private long blocks;

        End(Seat own, Seat peer, Impairment network) {
            this.peer = peer;
            outgoing = new ImpairedLink(network, wire);
            media = new MediaEndpoint(
                    MediaSettings.DEFAULT, outgoing, () -> 0, own.conference.encoding(), Extension.ALL);
            own.conference.add(this);
            own.ends.add(this);
        }

        private void hear(End other) {
            incoming = other.outgoing;
            other.wire.deliverTo(media);
        }

        /** The mean true time from the peer's card to ours, since this was last asked. */
        double takeDelayMs() {
            double ms = delayNanos / (double) blocks / 1e6;
            delayNanos = 0;
            blocks = 0;
            return ms;
        }

        @Override
        public void capture(short[] sound, int frames, long nowNanos) {
            media.capture(sound, frames, nowNanos);
        }

        @Override
        public void play(short[] sound, int frames, long nowNanos) {
            incoming.pump(nowNanos);
            if (media.playPosition() != Long.MIN_VALUE) {
                delayNanos += (double) (nowNanos - peer.nanosAt(media.playPosition()));
                blocks++;
            }
            media.play(sound, frames, nowNanos);
        }

        @Override
        public Fader fader() {
            return fader;
        }

        @Override
        public boolean hasBegun() {
            return true;
        }
    }
}
