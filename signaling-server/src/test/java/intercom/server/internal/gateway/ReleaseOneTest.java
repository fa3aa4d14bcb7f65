package intercom.server.internal.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import intercom.signal.Outcome;
import intercom.signal.Refusal;
import intercom.signal.ServerMessage;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Release 1 drops a message with any other reason or code. */
class ReleaseOneTest {
    @Test
    void everyReasonBecomesOneThatRelease1Knows() {
        assertThat(Stream.of(Outcome.values())
                        .map(reason -> ReleaseOne.reword(new ServerMessage.Ended("id", reason, "why")))
                        .map(message -> ((ServerMessage.Ended) message).reason().name())
                        .distinct())
                .containsExactly(
                        "HANGUP",
                        "CANCELLED",
                        "DECLINED",
                        "DO_NOT_DISTURB",
                        "BUSY",
                        "NO_ANSWER",
                        "GONE",
                        "UNKNOWN_NAME",
                        "OWN_NAME",
                        "TOO_MANY_CALLS");
    }

    @Test
    void everyCodeBecomesOneThatRelease1Knows() {
        assertThat(Stream.of(Refusal.values())
                        .map(code -> ReleaseOne.reword(new ServerMessage.Refused(code, "why")))
                        .map(message -> ((ServerMessage.Refused) message).code().name())
                        .distinct())
                .containsExactly(
                        "BAD_MESSAGE",
                        "VERSION",
                        "PASSWORD",
                        "BAD_NAME",
                        "NAME_TAKEN",
                        "EVICTED",
                        "RATE_LIMIT",
                        "TIMEOUT");
    }
}
