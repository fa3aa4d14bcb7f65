package intercom.remote.internal.state;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SubscriberTest implements Subscriber.Outlet {
    private final List<Object> sent = new ArrayList<>();
    private final Subscriber subscriber = new Subscriber(this, () -> {}, left -> {});
    private Runnable written;
    private boolean overflowed;

    @Test
    void aSlowReaderSkipsStatesButNoNews() {
        subscriber.catchUp(() -> named("ann"));
        subscriber.post("first");
        subscriber.catchUp(() -> named("bob"));
        subscriber.post("second");
        assertThat(sent).hasSize(1);

        written.run();
        subscriber.catchUp(() -> named("cyd"));
        assertThat(sent.subList(1, sent.size()))
                .containsExactly(new Push.State("change", Map.of("name", "cyd")), "first", "second");
    }

    @Test
    void oneWhoNeverReadsIsDropped() {
        for (int i = 0; i < Subscriber.MAX_WAITING; i++) {
            subscriber.post("news");
        }
        assertThat(overflowed).isFalse();
        subscriber.post("news");
        assertThat(overflowed).isTrue();
    }

    @Override
    public void send(List<Object> messages, Runnable done) {
        sent.addAll(messages);
        written = done;
    }

    @Override
    public void overflow() {
        overflowed = true;
    }

    private static Status named(String name) {
        return new Status(
                1,
                name,
                "",
                true,
                "",
                false,
                false,
                false,
                false,
                false,
                false,
                0,
                100,
                Map.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                false,
                List.of(),
                List.of(),
                new Status.Devices(List.of(), List.of()),
                List.of());
    }
}
