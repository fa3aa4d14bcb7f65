package intercom.settings;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CallLogTest {
    private static final CallLog.Entry MISSED = new CallLog.Entry("attic", CallLog.Kind.MISSED, Instant.EPOCH, 0);

    @Test
    void aMissedCallStaysUnseenAcrossARestart(@TempDir Path folder) {
        Profile before = Profile.open(folder);
        before.calls()
                .update(log ->
                        log.with(MISSED).with(new CallLog.Entry("den", CallLog.Kind.INCOMING, Instant.EPOCH, 5)));
        before.save();
        Profile after = Profile.open(folder);
        assertThat(after.calls().get().unseen()).isEqualTo(1);

        after.calls().update(log -> log.afterSeeing(2));
        after.save();
        assertThat(Profile.open(folder).calls().get().unseen()).isZero();
    }

    @Test
    void noMoreAreUnseenThanWereMissed() {
        assertThat(new CallLog(List.of(MISSED), 9).unseen()).isEqualTo(1);
    }
}
