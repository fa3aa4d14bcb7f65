package intercom.audio.internal.device;

import java.util.List;

/**
 * The sizes worth trying for a device, from the smallest up.
 *
 * @param first the size to begin with on a device that is new to us
 * @param largestQuick past this size the delay jumps, which takes more evidence
 */
public record Ladder(List<Integer> frames, int first, int largestQuick) {
    public static Ladder fixed(int frames) {
        return new Ladder(List.of(frames), frames, frames);
    }
}
