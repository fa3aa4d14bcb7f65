package intercom.internal.network;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import intercom.internal.threads.EventLoop;
import java.io.IOException;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * This machine's network cards, real networks first. On Windows each question about a card reads all of them again, and a
 * listing can take a second. So everybody shares one, which is kept the longer the longer it took.
 */
public final class NetworkCards {
    public static final NetworkCards MACHINE = new NetworkCards(NetworkCards::ask, System::nanoTime);

    private static final int KEPT_PER_SPENT = 20;
    private static final long LEAST_KEPT_NANOS = MILLISECONDS.toNanos(200);
    private static final long MOST_KEPT_NANOS = SECONDS.toNanos(10);

    private final Supplier<List<NetworkCard>> system;
    private final LongSupplier clock;
    private final EventLoop thread = new EventLoop("network-cards");
    private List<NetworkCard> cards = List.of();
    private long staleNanos;

    NetworkCards(Supplier<List<NetworkCard>> system, LongSupplier clock) {
        this.system = system;
        this.clock = clock;
        staleNanos = clock.getAsLong();
    }

    /** It may block. */
    public synchronized List<NetworkCard> list() {
        long startNanos = clock.getAsLong();
        if (startNanos - staleNanos >= 0) {
            cards = system.get().stream()
                    .sorted(Comparator.comparing(NetworkCard::reach))
                    .toList();
            long endNanos = clock.getAsLong();
            staleNanos = endNanos
                    + Math.max(LEAST_KEPT_NANOS, Math.min(MOST_KEPT_NANOS, KEPT_PER_SPENT * (endNanos - startNanos)));
        }
        return cards;
    }

    /** Returns at once, and hands the list over on another thread. */
    public void listLater(Consumer<List<NetworkCard>> then) {
        thread.execute(() -> then.accept(list()));
    }

    /** A bridge can have any name. But a real card mostly has a router, and is older. */
    private static List<NetworkCard> ask() {
        Set<String> routed = cardsWithARouter();
        try {
            return NetworkInterface.networkInterfaces()
                    // Windows lists dozens of filters and drivers with no address, which need no slow questions.
                    .filter(card -> card.inetAddresses().findAny().isPresent())
                    .sorted(Comparator.comparing((NetworkInterface card) -> !routed.contains(card.getName()))
                            .thenComparingInt(NetworkInterface::getIndex))
                    .flatMap(NetworkCards::ifUp)
                    .toList();
        } catch (SocketException noNetwork) {
            return List.of();
        }
    }

    private static Stream<NetworkCard> ifUp(NetworkInterface card) {
        try {
            return card.isUp()
                    ? Stream.of(new NetworkCard(
                            card.getName() + " " + card.getDisplayName(),
                            card.isPointToPoint(),
                            card.supportsMulticast(),
                            card.inetAddresses().toList()))
                    : Stream.empty();
        } catch (SocketException removed) {
            return Stream.empty();
        }
    }

    /** Only Linux tells. Each line begins with a card and a destination, which is all zeros for a default route. */
    private static Set<String> cardsWithARouter() {
        try {
            return Files.readAllLines(Path.of("/proc/net/route")).stream()
                    .map(line -> line.split("\t", -1))
                    .filter(fields -> fields.length > 1 && fields[1].equals("00000000"))
                    .map(fields -> fields[0])
                    .collect(Collectors.toSet());
        } catch (IOException otherSystem) {
            return Set.of();
        }
    }
}
