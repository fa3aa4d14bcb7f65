package intercom.audio.internal.device;

import intercom.audio.Direction;
import intercom.audio.SoundStage;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;

/** Opens a device on the preferred back end, or else on the spare one, and then says why if that has a drawback. */
public final class FallbackBackend implements Backend {
    private record Named(Direction direction, String choice) {}

    private final Backend preferred;
    private final Backend spare;
    private final Predicate<String> mayFallBack;
    private final Optional<String> drawback;

    /** Choices whose device the preferred back end has had. While it is away, the spare's namesake would be another. */
    private final Set<Named> served = ConcurrentHashMap.newKeySet();

    public FallbackBackend(Backend preferred, Backend spare, Predicate<String> mayFallBack, Optional<String> drawback) {
        this.preferred = preferred;
        this.spare = spare;
        this.mayFallBack = mayFallBack;
        this.drawback = drawback;
    }

    @Override
    public List<String> devices(Direction direction) {
        List<String> names = preferred.devices(direction);
        return names.isEmpty() && mayFallBack.test("") ? spare.devices(direction) : names;
    }

    @Override
    public Optional<String> find(Direction direction, String choice) {
        return preferred
                .find(direction, choice)
                .or(() -> mayFallBack.test(choice) ? spare.find(direction, choice) : Optional.empty());
    }

    @Override
    public OpenPort open(DeviceRequest request, Sizer sizer, SoundStage stage) throws IOException {
        Named named = new Named(request.direction(), request.choice());
        try {
            OpenPort port = preferred.open(request, sizer, stage);
            if (!DeviceSearch.meansDefault(request.choice())) {
                served.add(named);
            }
            return port;
        } catch (IOException failure) {
            if (failure instanceof MissingChannelException
                    || served.contains(named)
                    || !mayFallBack.test(request.choice())) {
                throw failure;
            }
            return openSpare(request, sizer, stage, failure);
        }
    }

    private OpenPort openSpare(DeviceRequest request, Sizer sizer, SoundStage stage, IOException why)
            throws IOException {
        OpenPort port;
        try {
            port = spare.open(request, sizer, stage);
        } catch (IOException failure) {
            // The spare can only guess why, and may not even know the device by that name.
            throw why instanceof DeviceRefusedException ? why : failure;
        }
        return drawback.isEmpty()
                ? port
                : new Excused(
                        port,
                        "The " + request.direction().device() + " runs on " + drawback.get() + ". " + why.getMessage());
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
