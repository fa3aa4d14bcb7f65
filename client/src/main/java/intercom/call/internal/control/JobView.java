package intercom.call.internal.control;

import intercom.internal.message.Message;
import intercom.internal.message.MessageCode;
import java.util.List;
import java.util.Optional;

/** What there is to show of a group beyond its members. */
public sealed interface JobView {

    JobView NONE = new None();

    record None() implements JobView {}

    /**
     * One that we make. Its group goes on until the last receiver has played it.
     *
     * @param speaking whether the microphone is still being taken
     * @param cut whether it has reached its greatest length
     * @param outcomes for each receiver with whom it is over
     */
    record Announcement(boolean speaking, boolean cut, List<Outcome> outcomes) implements JobView {

        /** {@code failure} is empty if the receiver has played all of it. */
        public record Outcome(String name, Optional<Message> failure) {}
    }

    /**
     * A station that we monitor.
     *
     * @param thresholdDb against the peak that {@link intercom.call.Phone#levelOf} gives, where 0 is full scale
     * @param listening whether the link and the station's microphone work
     * @param sounding whether the station is being let through
     * @param alarm why the station cannot be heard, until that is mended
     * @param acknowledged whether the user has silenced that alarm
     */
    record Monitor(
            double thresholdDb, boolean listening, boolean sounding, Optional<Message> alarm, boolean acknowledged)
            implements JobView {

        /** Above the noise of a quiet room, and below a whimper. */
        public static final double USUAL_THRESHOLD_DB = -40;

        public static final double LOWEST_THRESHOLD_DB = -90;

        /** Says why this cannot be a threshold, if it cannot. */
        public static Optional<Message> checkThreshold(double db) {
            return db >= LOWEST_THRESHOLD_DB && db <= 0
                    ? Optional.empty()
                    : Optional.of(MessageCode.BAD_THRESHOLD.with(Math.round(LOWEST_THRESHOLD_DB)));
        }

        public boolean isAlarming() {
            return alarm.isPresent() && !acknowledged;
        }
    }
}
