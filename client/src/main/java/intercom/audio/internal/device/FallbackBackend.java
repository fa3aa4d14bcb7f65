package intercom.audio.internal.device;

import intercom.audio.ChannelChoice;
import intercom.audio.Direction;
import intercom.audio.SoundStage;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Opens a device on the preferred back end, or else on the spare one, and then says why if that has a drawback. */
public record FallbackBackend(
        Backend preferred, Backend spare, Predicate<String> mayFallBack, Optional<String> drawback) implements Backend {
    @Override
    public List<String> devices(Direction direction) {
        List<String> names = preferred.devices(direction);
        return names.isEmpty() && mayFallBack.test("") ? spare.devices(direction) : names;
    }

    @Override
    public OpenPort open(Direction direction, String choice, ChannelChoice channels, Sizer sizer, SoundStage stage)
            throws IOException {
        try {
            return preferred.open(direction, choice, channels, sizer, stage);
        } catch (IOException failure) {
            if (failure instanceof MissingChannelException || !mayFallBack.test(choice)) {
                throw failure;
            }
            OpenPort port = spare.open(direction, choice, channels, sizer, stage);
            return drawback.isEmpty()
                    ? port
                    : new Excused(
                            port,
                            "The " + direction.device() + " runs on " + drawback.get() + ". " + failure.getMessage());
        }
    }

    @Override
    public long layout(Direction direction) {
        return preferred.layout(direction) + spare.layout(direction);
    }

    @Override
    public void detach() {
        preferred.detach();
    }

    private record Excused(OpenPort port, String notice) implements OpenPort {
        @Override
        public long move(SoundStage stage, long nowNanos) {
            return port.move(stage, nowNanos);
        }

        @Override
        public double delayMs() {
            return port.delayMs();
        }

        @Override
        public Health health(long nowNanos) {
            return port.health(nowNanos);
        }

        @Override
        public boolean takeDropout() {
            return port.takeDropout();
        }

        @Override
        public Optional<String> fallback() {
            return Optional.of(notice);
        }

        @Override
        public void close() {
            port.close();
        }
    }
}
