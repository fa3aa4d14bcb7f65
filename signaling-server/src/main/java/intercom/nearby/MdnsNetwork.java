package intercom.nearby;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import intercom.internal.threads.Daemons;
import intercom.secure.Secrets;
import java.io.IOException;
import java.net.InetAddress;
import java.text.Normalizer;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Announces and seeks on each of the machine's networks, and starts afresh on one that has failed or has a new address. */
final class MdnsNetwork implements LocalNetwork {
    static final Duration SCAN_EVERY = Duration.ofSeconds(2);

    /** Each link has four threads, and a machine full of containers has many interfaces. */
    private static final int MAX_LINKS = 16;

    /** Lets the first goodbye leave before the process ends. */
    private static final long GOODBYE_MILLIS = 150;

    /** A DNS label has at most 63 bytes. */
    private static final int MAX_LABEL_NAME = 50;

    /** What is done on each network. */
    interface Work {
        void begin(MdnsLink link) throws IOException;

        default void end(MdnsLink link) {}

        default void runsOn(List<InetAddress> addresses) {}
    }

    private final MdnsLink.Source source;
    private final Duration scanEvery;

    MdnsNetwork(MdnsLink.Source source, Duration scanEvery) {
        this.source = source;
        this.scanEvery = scanEvery;
    }

    @Override
    public Running announce(Advert advert, Consumer<List<InetAddress>> listener) {
        Map<String, String> text = Sighting.write(advert, Secrets.token().substring(0, 8));
        InetAddress bound = advert.address().getAddress();
        Rounds rounds = new Rounds(bound.isAnyLocalAddress() ? source::addresses : () -> List.of(bound), new Work() {
            @Override
            public void begin(MdnsLink link) throws IOException {
                link.publish(instanceName(advert.name()), advert.address().getPort(), text);
            }

            @Override
            public void runsOn(List<InetAddress> addresses) {
                listener.accept(addresses);
            }
        });
        Daemons.create("nearby-announce", rounds).start();
        return () -> {
            rounds.stop();
            try {
                Thread.sleep(GOODBYE_MILLIS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        };
    }

    @Override
    public Running seek(Consumer<List<NearbyServer>> listener) {
        Sightings sightings = new Sightings(listener);
        Rounds rounds = new Rounds(source::addresses, new Work() {
            @Override
            public void begin(MdnsLink link) {
                sightings.watch(link);
            }

            @Override
            public void end(MdnsLink link) {
                sightings.forget(link);
            }
        });
        Daemons.create("nearby-seek", rounds).start();
        return () -> {
            sightings.stop();
            rounds.stop();
        };
    }

    /**
     * For other programs' lists; ours shows the name in the TXT record. It is plain, because JmDNS garbles dots and emoji, and
     * new each time, so that neither a namesake nor our own stale records conflict with it.
     */
    private static String instanceName(String name) {
        String plain = Normalizer.normalize(name, Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .replaceAll("[^A-Za-z0-9-]+", " ");
        return (plain.substring(0, Math.min(plain.length(), MAX_LABEL_NAME)).strip() + " "
                        + Secrets.token().substring(0, 6))
                .strip();
    }

    /** Keeps one link open for each address until it is stopped. */
    private final class Rounds implements Runnable {
        private final Supplier<List<InetAddress>> addresses;
        private final Work work;
        private final Map<InetAddress, MdnsLink> links = new LinkedHashMap<>();
        private final CountDownLatch stopped = new CountDownLatch(1);
        private @Nullable List<InetAddress> told;

        Rounds(Supplier<List<InetAddress>> addresses, Work work) {
            this.addresses = addresses;
            this.work = work;
        }

        void stop() {
            stopped.countDown();
        }

        @Override
        public void run() {
            try {
                for (long waitMillis = 0; !stopped.await(waitMillis, MILLISECONDS); waitMillis = scanEvery.toMillis()) {
                    follow(addresses.get().stream().limit(MAX_LINKS).toList());
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            } finally {
                List.copyOf(links.keySet()).forEach(this::leave);
            }
        }

        private void follow(List<InetAddress> current) {
            Map.copyOf(links).forEach((address, link) -> {
                if (!current.contains(address) || link.isBroken()) {
                    leave(address);
                }
            });
            current.stream().filter(address -> !links.containsKey(address)).forEach(this::join);
            List<InetAddress> open = List.copyOf(links.keySet());
            if (!open.equals(told)) {
                told = open;
                work.runsOn(open);
            }
        }

        private void join(InetAddress address) {
            try {
                MdnsLink link = source.open(address);
                links.put(address, link);
                work.begin(link);
            } catch (IOException notYet) {
                leave(address); // A new address is often unusable for a moment, and the next round tries again.
            }
        }

        private void leave(InetAddress address) {
            MdnsLink link = links.remove(address);
            if (link != null) {
                work.end(link);
                link.close();
            }
        }
    }
}
