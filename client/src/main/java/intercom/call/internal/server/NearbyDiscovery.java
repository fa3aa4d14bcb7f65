package intercom.call.internal.server;

import intercom.call.Phone;
import intercom.call.PhoneState.Presence;
import intercom.call.Vicinity;
import intercom.call.Vicinity.Question;
import intercom.call.internal.support.BackgroundWorker;
import intercom.nearby.Advert;
import intercom.nearby.LocalNetwork;
import intercom.nearby.NearbyServer;
import intercom.settings.NearbySettings.Consent;
import intercom.settings.Settings;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Seeks servers on the local network and announces the one that is hosted here, while the user agrees to that. */
public final class NearbyDiscovery implements AutoCloseable {
    /** Stands in for the network wherever none was given, so that only the window can send multicast. */
    public static final LocalNetwork NO_NETWORK = new LocalNetwork() {
        @Override
        public Running announce(Advert advert, Consumer<List<InetAddress>> listener) {
            return () -> {};
        }

        @Override
        public Running seek(Consumer<List<NearbyServer>> listener) {
            return () -> {};
        }
    };

    private final Phone.Options options;
    private final Executor thread;
    private final BackgroundWorker worker;
    private @Nullable Activity<NearbyServer> search;
    private @Nullable Activity<InetAddress> announcement;
    private Optional<Advert> advert = Optional.empty();

    /** Kept after hosting ends, as lists take some seconds to forget a server. */
    private Optional<String> ownId = Optional.empty();

    public NearbyDiscovery(Phone.Options options, Executor thread) {
        this.options = options;
        this.thread = thread;
        worker = new BackgroundWorker("nearby", thread);
    }

    public void follow(boolean agreed, Presence presence) {
        seek(agreed);
        announce(
                agreed && presence.hosting() && presence.ownServer()
                        ? Optional.of(advertOf(presence))
                        : Optional.empty());
    }

    public Vicinity view(Settings settings) {
        List<NearbyServer> found = search == null ? List.of() : search.latest;
        return new Vicinity(
                found.stream().filter(server -> !isOwn(server.url())).toList(),
                announcement != null && !announcement.latest.isEmpty(),
                question(settings));
    }

    /** Whether this is the lasting address of the server that is, or was, announced from here. */
    public boolean isOwn(String url) {
        return ownId.filter(url::contains).isPresent();
    }

    private Question question(Settings settings) {
        if (!options.firstRunQuestion() || settings.nearby().localNetwork() != Consent.UNASKED) {
            return Question.NONE;
        }
        return options.profile().isNew() && settings.account().name().isEmpty()
                ? Question.NAME_AND_NETWORK
                : Question.NETWORK;
    }

    private Advert advertOf(Presence presence) {
        int port = presence.server().port();
        return advert.filter(last ->
                        last.name().equals(presence.name()) && last.address().getPort() == port)
                .orElseGet(() -> Advert.of(
                        options.profile().identity().secretFor("nearby"),
                        presence.name(),
                        new InetSocketAddress(port)));
    }

    private void seek(boolean wanted) {
        if (wanted && search == null) {
            search = new Activity<>(options.localNetwork()::seek);
        } else if (!wanted && search != null) {
            search.stop();
            search = null;
        }
    }

    private void announce(Optional<Advert> wanted) {
        if (!wanted.equals(advert)) {
            Optional.ofNullable(announcement).ifPresent(Activity::stop);
            announcement = null;
            advert = wanted;
            wanted.ifPresent(next -> {
                ownId = Optional.of(next.id());
                announcement = new Activity<>(listener -> options.localNetwork().announce(next, listener));
            });
        }
    }

    /** Blocks until the goodbye has been sent. */
    @Override
    public void close() {
        seek(false);
        announce(Optional.empty());
        worker.close();
    }

    /** One search or announcement, with the last list that it gave. The worker starts and stops it, in order. */
    private final class Activity<T> {
        private List<T> latest = List.of();
        private LocalNetwork.Running running = () -> {};

        Activity(Function<Consumer<List<T>>, LocalNetwork.Running> start) {
            worker.run(() -> running = start.apply(list -> thread.execute(() -> latest = list)));
        }

        void stop() {
            worker.run(() -> running.close());
        }
    }
}
