package intercom.call.internal.sound;

import intercom.audio.Sound;
import intercom.audio.SoundEngine;
import intercom.audio.SoundFeed;
import intercom.call.internal.leg.Limiter;
import java.util.Arrays;

/**
 * Adds the backing track to what is played, and one round trip of the devices later to what is sent. That is when the
 * microphone delivers whatever was played along to it, so the two leave in time with each other.
 */
final class TrackMixer {
    /** One thread's block of the track. */
    private static final class Part {
        final short[] block = Sound.newBlock();
        final float[] sum = new float[2 * Sound.MAX_BLOCK_FRAMES];
        final Limiter limiter = new Limiter();
        boolean audible;

        /** Music is mastered to full scale, so a voice on top of it would clip. */
        void addTo(short[] sound, int frames) {
            if (audible) {
                for (int i = 0; i < 2 * frames; i++) {
                    sum[i] = sound[i] + block[i];
                }
                limiter.limit(sum, sound, frames);
            }
        }
    }

    private final SoundEngine engine;
    private final Part played = new Part();
    private final Part sent = new Part();
    private volatile SoundFeed track = (sound, frames) -> 0;

    TrackMixer(SoundEngine engine) {
        this.engine = engine;
    }

    void play(SoundFeed next) {
        track = next;
    }

    /** For the loudspeaker's thread, whose card sets the track's pace. */
    void addToPlayed(short[] sound, int frames, long nowNanos) {
        int count = track.read(played.block, frames);
        Arrays.fill(played.block, 2 * count, 2 * frames, (short) 0);
        engine.beginRoundTrip(played.block, frames, nowNanos);
        played.audible = count > 0;
        played.addTo(sound, frames);
    }

    /** For the microphone's thread: the track alone, as it belongs to the block just captured. */
    short[] takeDue(int frames, long nowNanos) {
        sent.audible = engine.endRoundTrip(sent.block, frames, nowNanos);
        return sent.block;
    }

    /** Adds what was last taken. */
    void addToSent(short[] sound, int frames) {
        sent.addTo(sound, frames);
    }
}
