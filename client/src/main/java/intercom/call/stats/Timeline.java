package intercom.call.stats;

import intercom.media.MediaSample;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The last ten minutes of a call, in constant memory. Any thread may use it. */
public final class Timeline {
    public static final int MAX_SECONDS = 600;

    static final int MAX_READINGS = MAX_SECONDS * 10 + 1;
    static final int MAX_MARKS = 1000;

    /** Dragging a slider is one change, however many values it passes. */
    private static final double SAME_CHANGE_SECONDS = 1.5;

    private final Deque<Reading> readings = new ArrayDeque<>();
    private final Deque<Mark> marks = new ArrayDeque<>();
    private final Set<DelayStage> estimates = DelayStage.estimates();
    private @Nullable MediaSample latest;
    private boolean keepsHistory = true;

    /** Appends the next sample; one is expected every 100 ms. */
    public synchronized void add(MediaSample sample) {
        latest = sample;
        append(readings, new Reading(sample), keepsHistory ? MAX_READINGS : 1);
    }

    /** For a call whose past nobody plots. Call it before the first sample. */
    public synchronized void keepOnlyLatest() {
        keepsHistory = false;
    }

    /** Notes a change now. {@code label} starts with the setting's name, as in {@code bitrate 128}. */
    public synchronized void mark(String label) {
        Mark mark = new Mark(latest == null ? 0 : latest.seconds(), label);
        Mark before = marks.peekLast();
        if (before != null
                && before.setting().equals(mark.setting())
                && mark.seconds() - before.seconds() < SAME_CHANGE_SECONDS) {
            marks.removeLast();
        }
        append(marks, mark, MAX_MARKS);
    }

    /** Says whether a device's stage is corrected by a measurement of its round trip. */
    public synchronized void setMeasured(DelayStage stage, boolean measured) {
        if (measured) {
            estimates.remove(stage);
        } else if (stage.isEstimate()) {
            estimates.add(stage);
        }
    }

    /** The stages that are estimates in this call. */
    public synchronized Set<DelayStage> estimates() {
        return Set.copyOf(estimates);
    }

    public synchronized Optional<MediaSample> latest() {
        return Optional.ofNullable(latest);
    }

    /** A copy of the newest {@code seconds}. */
    public synchronized Excerpt last(double seconds) {
        double start = (latest == null ? 0 : latest.seconds()) - seconds;
        List<Reading> recent = new ArrayList<>((int) Math.min(readings.size(), 10 * seconds + 2));
        for (Iterator<Reading> back = readings.descendingIterator(); back.hasNext(); ) {
            Reading reading = back.next();
            if (reading.seconds() < start) {
                break;
            }
            recent.add(reading);
        }
        Collections.reverse(recent);
        return new Excerpt(
                Collections.unmodifiableList(recent),
                marks.stream().filter(mark -> mark.seconds() >= start).toList());
    }

    private static <T> void append(Deque<T> ring, T item, int capacity) {
        if (ring.size() == capacity) {
            ring.removeFirst();
        }
        ring.addLast(item);
    }
}
