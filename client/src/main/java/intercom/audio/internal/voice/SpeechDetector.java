package intercom.audio.internal.voice;

import intercom.audio.Sound;

/**
 * Tells speech from a room's steady noise, block by block and with no look-ahead. It listens in two bands, each against
 * its own noise, because a word may begin with a hiss that is far weaker than the room's hum. A held note counts
 * as speech. Each channel is heard by itself, as their sum can cancel.
 */
public final class SpeechDetector {
    /** One-pole filters at about 20 Hz, 200 Hz and 2 kHz. */
    private static final double OFFSET_POLE = 0.0026;

    private static final double RUMBLE_POLE = 0.026;

    private static final double HISS_POLE = 0.23;

    /** Keeps the filters out of denormal numbers, which are slow, in digital silence. */
    private static final double LEAST_SAMPLE = 1e-6;

    /** Longer than the gaps inside a sentence. */
    private static final int HOLD_FRAMES = Sound.RATE * 6 / 10;

    /** Mean square of -40 dBFS: somebody at the microphone, and not across the room. */
    private static final double NEAR_POWER = 1.07e5;

    /** A cough or a door is shorter than this much voice. */
    private static final int TALK_FRAMES = Sound.RATE / 2;

    private final Channel left = new Channel();
    private final Channel right = new Channel();
    private int framesSinceSpeech = HOLD_FRAMES;
    private int framesOfNearVoice;
    private volatile boolean talking;

    /** Returns whether the block belongs to a phrase, counting the short pause after one. */
    public boolean hear(short[] sound, int frames) {
        for (int i = 0; i < 2 * frames; i += 2) {
            double least = i % 4 == 0 ? LEAST_SAMPLE : -LEAST_SAMPLE;
            left.add(sound[i] + least);
            right.add(sound[i + 1] + least);
            boolean speech = left.hearsSpeech() || right.hearsSpeech();
            framesSinceSpeech = speech ? 0 : Math.min(HOLD_FRAMES, framesSinceSpeech + 1);
            if (speech && (left.isNear() || right.isNear()) && framesOfNearVoice < TALK_FRAMES) {
                framesOfNearVoice++;
            }
        }
        boolean inPhrase = framesSinceSpeech < HOLD_FRAMES;
        if (!inPhrase) {
            framesOfNearVoice = 0;
        }
        talking = framesOfNearVoice == TALK_FRAMES;
        return inPhrase;
    }

    /** Forgets the phrase so far, so that {@link #isTalking} counts from here. */
    public void restart() {
        framesOfNearVoice = 0;
        talking = false;
    }

    /** Whether somebody near the microphone is well into a phrase. Any thread may ask. */
    public boolean isTalking() {
        return talking;
    }

    private static final class Channel {
        /** Rumble leaks into the voiced band, and is so narrow that its swings there reach nearly twice its own floor. */
        private static final double RUMBLE_MARGIN = 2;

        private final Band below = new Band();
        private final Band voiced = new Band();
        private final Band hiss = new Band();
        private final HeldNote note = new HeldNote();
        private double offset;
        private double rumble;
        private double low;

        void add(double sample) {
            offset += OFFSET_POLE * (sample - offset);
            rumble += RUMBLE_POLE * (sample - rumble);
            low += HISS_POLE * (sample - rumble - low);
            note.add(sample - offset);
            below.add(rumble - offset, 0);
            voiced.add(low, RUMBLE_MARGIN * below.noise);
            hiss.add(sample - rumble - low, 0);
        }

        boolean hearsSpeech() {
            return voiced.standsOut() || hiss.standsOut() || note.sounds();
        }

        boolean isNear() {
            return voiced.power > NEAR_POWER;
        }
    }

    /** Takes the quietest tenth of a second in the last two to four seconds for the noise. */
    private static final class Band {
        private static final double SMOOTHING = 1.0 / (Sound.RATE / 100);
        private static final int STRETCH_FRAMES = Sound.RATE / 10;
        private static final int STRETCHES_PER_ROUND = 20;

        /** 8 dB, which the swings of steady noise stay under. */
        private static final double MARGIN = 6.3;

        /** -70 dBFS is never speech. Above -35 dBFS all passes, so that dense music is not taken for noise. */
        private static final double LEAST_THRESHOLD = 107;

        private static final double MOST_THRESHOLD = 3.4e5;

        private double power;
        private double noise;
        private double threshold = LEAST_THRESHOLD;
        private double stretchEnergy;
        private int stretchFrames;
        private int stretches;
        private double quietest = Double.POSITIVE_INFINITY;
        private double quietestBefore;

        /** {@code leak} is the most power that another band's noise may bring into this one. */
        void add(double sample, double leak) {
            double square = sample * sample;
            power += SMOOTHING * (square - power);
            stretchEnergy += square;
            if (++stretchFrames == STRETCH_FRAMES) {
                endStretch(leak);
            }
        }

        boolean standsOut() {
            return power > threshold;
        }

        private void endStretch(double leak) {
            quietest = Math.min(quietest, stretchEnergy / STRETCH_FRAMES);
            stretchEnergy = 0;
            stretchFrames = 0;
            if (++stretches == STRETCHES_PER_ROUND) {
                stretches = 0;
                quietestBefore = quietest;
                quietest = Double.POSITIVE_INFINITY;
            }
            noise = Math.min(quietest, quietestBefore);
            threshold = Math.max(LEAST_THRESHOLD, Math.min(MOST_THRESHOLD, Math.max(MARGIN * noise, leak)));
        }
    }
}
