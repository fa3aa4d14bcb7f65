package intercom.codec.internal.icw;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Tells a user where an .icw file broke, in bytes and in seconds of sound. */
public final class IcwDamage {
    private static final int MAX_GAPS_TOLD = 10;

    private final int sampleRate;
    private final int delayFrames;
    private final List<String> gaps = new ArrayList<>();
    private final List<String> ending = new ArrayList<>();
    private long gapCount;

    public IcwDamage(int sampleRate, int delayFrames) {
        this.sampleRate = sampleRate;
        this.delayFrames = delayFrames;
    }

    public void silenced(long fromBlock, long untilBlock, long atByte) {
        gap(fromBlock, untilBlock, atByte, "replaced by silence");
    }

    public void leftOut(long fromBlock, long untilBlock, long atByte) {
        gap(fromBlock, untilBlock, atByte, "missing and left out");
    }

    public void cut(long atBlock, long atByte) {
        ending.add("the file is cut short or damaged at byte " + atByte + "; saved the first " + seconds(atBlock));
    }

    public void goesOn(long atByte) {
        ending.add("the sound ends at byte " + atByte + "; what follows was ignored");
    }

    public List<String> lines() {
        List<String> lines = new ArrayList<>(gaps);
        if (gapCount > gaps.size()) {
            lines.add("the file is damaged in " + (gapCount - gaps.size()) + " more places");
        }
        lines.addAll(ending);
        return lines;
    }

    private void gap(long fromBlock, long untilBlock, long atByte, String fate) {
        if (gapCount++ < MAX_GAPS_TOLD) {
            gaps.add("the file is damaged at byte " + atByte + "; " + seconds(fromBlock) + " to " + seconds(untilBlock)
                    + " is " + fate);
        }
    }

    private String seconds(long block) {
        return String.format(
                Locale.ROOT, "%.2f s", Math.max(0, block * IcwBlock.FRAMES - delayFrames) / (double) sampleRate);
    }
}
