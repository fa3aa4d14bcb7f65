package intercom.audio.internal.echo;

import static intercom.audio.internal.spectrum.Spectrum.BLOCK;
import static intercom.audio.internal.spectrum.Spectrum.BLOCKS_PER_SECOND;

/** Decides from the {@link DelayFinder}'s scores that there is an echo, that it has moved, or that it has gone. */
final class EchoSearch {
    /** By how much an offset must outscore both chance and its surroundings. Unrelated music all but never does. */
    private static final float SURE = 1;

    /** Notes that two pieces share raise a broad hump, and an echo a peak that has fallen this many blocks away. */
    private static final int SURROUNDINGS = 4;

    /** A faint echo stands out by little more than this, but at one offset for second after second. */
    private static final float HINT = 0.2f;

    /** The sum over blocks of how far it is above that. */
    private static final float ENOUGH_HINTS = 60;

    private static final int COMPARISONS_PER_VERDICT = 4;
    private static final float GREAT_CHANGE = 0.4f;
    private static final int ALERT_BLOCKS = 2 * BLOCKS_PER_SECOND;
    private static final int LONGEST_DELAY_BLOCKS = BLOCKS_PER_SECOND * 7 / 10;
    private static final int EAGER_BLOCKS = 5 * BLOCKS_PER_SECOND;
    private static final int FIRST_CREDIT_BLOCKS = BLOCKS_PER_SECOND;
    private static final int MOST_CREDIT_BLOCKS = 5 * BLOCKS_PER_SECOND;
    private static final int NO_ECHO_BLOCKS = 15 * BLOCKS_PER_SECOND;

    /** The energy of three tilted blocks of speech at about -50 dBFS. */
    private static final float AUDIBLE_ENERGY = 1e-4f;

    /** Sound 17 dB under the loudest whose echo was heard says nothing by not coming back: it may be a pause. */
    private static final float TELLING_SHARE = 0.02f;

    private static final float PROVEN_FALL = 0.995f;

    private final PlayedHistory history;
    private final DelayFinder finder;
    private long offset;
    private long hinted;
    private float hints;
    private boolean faint;
    private long comparisons;
    private int alertBlocks;
    private int audibleBlocks;
    private float provenEnergy;
    private int blocksWithoutEcho;

    /** For how much more played sound an echo that does not show is still believed in. */
    private int creditBlocks;

    /** The lowest best score since the filter last predicted anything. If it rises, an echo is back that it has unlearnt. */
    private float leastScore = Float.POSITIVE_INFINITY;

    /** How the subtraction is doing. */
    static final class Progress {
        long offset;

        /** What it has lately left of the microphone's power. */
        float keptShare;

        boolean predictsNothing;
    }

    EchoSearch(PlayedHistory history) {
        this.history = history;
        finder = new DelayFinder(history);
    }

    boolean hasEcho() {
        return creditBlocks > 0;
    }

    boolean hearsNoEcho() {
        return blocksWithoutEcho >= NO_ECHO_BLOCKS;
    }

    long offset() {
        return offset;
    }

    /** A guess at how much of the microphone's power was the echo, when it was found. */
    float echoShare() {
        return faint ? 0.05f : 0.7f;
    }

    /** After a great change, what the finder remembers is of an echo that is no more. */
    void echoChanged(float share) {
        if (share > GREAT_CHANGE) {
            if (alertBlocks == 0) {
                finder.forget();
            }
            alertBlocks = ALERT_BLOCKS;
        }
    }

    /** Takes the microphone's last two blocks. Returns whether the room must be learnt afresh, at {@link #offset}. */
    boolean hear(long block, float[] mid, float[] side, Progress progress) {
        alertBlocks = Math.max(0, alertBlocks - 1);
        boolean audible = history.energy(history.frames() - 1.0) > AUDIBLE_ENERGY;
        audibleBlocks = audible ? LONGEST_DELAY_BLOCKS : Math.max(0, audibleBlocks - 1);
        int stride = stride();
        if (block % stride != 0 || !finder.compare(block, mid, side) || ++comparisons % COMPARISONS_PER_VERDICT != 0) {
            return false;
        }
        int blocks = stride * COMPARISONS_PER_VERDICT;
        long best = finder.best();
        boolean persists = gatherHints(best, blocks);
        boolean sure = finder.score(best) - surroundings(best) > SURE;
        boolean wanted = !hasEcho() || isElsewhere(block, best, blocks, progress);
        blocksWithoutEcho =
                hasEcho() ? 0 : Math.min(NO_ECHO_BLOCKS, blocksWithoutEcho + (audibleBlocks > 0 ? blocks : 0));
        if (!wanted || !(sure || persists)) {
            return false;
        }
        offset = best;
        hinted = best;
        faint = !sure;
        creditBlocks = Math.max(creditBlocks, FIRST_CREDIT_BLOCKS);
        blocksWithoutEcho = 0;
        leastScore = Float.POSITIVE_INFINITY;
        return true;
    }

    /** One block in how many is compared: all of them only for the first sounds and words of a call, when haste matters most. */
    private int stride() {
        if (hasEcho()) {
            return alertBlocks > 0 ? 2 : 6;
        }
        boolean firstWords = audibleBlocks > 0 && blocksWithoutEcho < EAGER_BLOCKS;
        return comparisons < EAGER_BLOCKS || firstWords ? 1 : 3;
    }

    /** Returns whether the best offset has stood out for long enough. */
    private boolean gatherHints(long best, int blocks) {
        if (Math.abs(best - hinted) > 1 && hints < 1) {
            hinted = best;
        }
        float excess = scoreAround(hinted) - surroundings(hinted) - HINT;
        hints = Math.max(0, Math.min(ENOUGH_HINTS, hints + blocks * excess));
        return hints == ENOUGH_HINTS && Math.abs(best - hinted) <= 1;
    }

    /** Keeps the credit, and returns whether the echo at the best offset is not the one being subtracted. */
    private boolean isElsewhere(long block, long best, int blocks, Progress progress) {
        float score = finder.score(best);
        float present = scoreAround(progress.offset);
        boolean shows = present - surroundings(progress.offset) > 1.5f * HINT || progress.keptShare < 0.7f;
        float played = history.energy((block + progress.offset + 1) * (double) BLOCK);
        provenEnergy = shows ? Math.max(played, PROVEN_FALL * provenEnergy) : provenEnergy;
        // An echo that vanished all at once, as when headphones are plugged in, is not waited for.
        int doubt = alertBlocks > 0 && progress.keptShare > 0.98f ? 4 * blocks : blocks;
        int earned = shows ? 2 * blocks : played > TELLING_SHARE * provenEnergy ? -doubt : 0;
        creditBlocks = Math.max(0, Math.min(MOST_CREDIT_BLOCKS, creditBlocks + earned));
        leastScore = progress.predictsNothing ? Math.min(leastScore, score) : Float.POSITIVE_INFINITY;
        boolean returned = score > leastScore + 2 * SURE;
        boolean outscored = Math.abs(best - progress.offset) > 1 && score - 1 > 2 * (present - 1);
        return returned || (outscored && progress.keptShare > 0.25f);
    }

    private float scoreAround(long middle) {
        return Math.max(finder.score(middle), Math.max(finder.score(middle - 1), finder.score(middle + 1)));
    }

    /** The mean of both sides, or the one that was compared: any other scores 0. */
    private float surroundings(long middle) {
        float sooner = finder.score(middle + SURROUNDINGS);
        float later = finder.score(middle - SURROUNDINGS);
        return Math.max(1, (sooner + later) / (sooner == 0 || later == 0 ? 1 : 2));
    }
}
