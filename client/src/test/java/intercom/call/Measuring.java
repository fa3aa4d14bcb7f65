package intercom.call;

import static intercom.Eventually.eventually;

import java.util.Optional;

/** Measures a phone's devices as a user would, who tries again when a busy machine has spoilt the measurement. */
public final class Measuring {
    private static final int MOST_TRIES = 5;

    private Measuring() {}

    public static void untilSteady(Phone phone, Runnable start) {
        for (int tries = 0; tries < MOST_TRIES; tries++) {
            result(phone).ifPresent(phone::dismiss);
            eventually("the last result is gone", () -> result(phone).isEmpty());
            start.run();
            eventually("it has measured", () -> result(phone).isPresent());
            if (!result(phone).orElseThrow().message().contains("did not run steadily")) {
                return;
            }
        }
        throw new AssertionError("The devices did not run steadily in any of " + MOST_TRIES + " measurements.");
    }

    private static Optional<Notice> result(Phone phone) {
        return phone.state().notices().stream()
                .filter(notice -> notice.topic() == Notice.Topic.MEASUREMENT)
                .filter(notice -> !notice.message().startsWith("Measuring:"))
                .findFirst();
    }
}
