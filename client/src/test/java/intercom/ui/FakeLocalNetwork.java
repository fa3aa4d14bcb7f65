package intercom.ui;

import intercom.nearby.Advert;
import intercom.nearby.LocalNetwork;
import intercom.nearby.NearbyServer;
import java.net.InetAddress;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/** A network that sends nothing, and lists what a test tells it to. */
final class FakeLocalNetwork implements LocalNetwork {
    final List<Advert> adverts = new CopyOnWriteArrayList<>();
    final List<Consumer<List<NearbyServer>>> seekers = new CopyOnWriteArrayList<>();
    final AtomicInteger uses = new AtomicInteger();
    private List<NearbyServer> servers = List.of();

    synchronized void list(NearbyServer... found) {
        servers = List.of(found);
        seekers.forEach(seeker -> seeker.accept(servers));
    }

    @Override
    public Running announce(Advert advert, Consumer<List<InetAddress>> listener) {
        uses.incrementAndGet();
        adverts.add(advert);
        listener.accept(List.of(InetAddress.getLoopbackAddress()));
        return () -> adverts.remove(advert);
    }

    @Override
    public synchronized Running seek(Consumer<List<NearbyServer>> listener) {
        uses.incrementAndGet();
        seekers.add(listener);
        listener.accept(servers);
        return () -> seekers.remove(listener);
    }
}
