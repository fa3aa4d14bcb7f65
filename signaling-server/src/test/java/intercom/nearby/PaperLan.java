package intercom.nearby;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A local network that sends nothing: what one link publishes, the others are simply told. */
final class PaperLan {
    private record Service(String instance, InetSocketAddress address, Map<String, String> text) {}

    final class Machine implements MdnsLink.Source {
        final LocalNetwork network = new MdnsNetwork(this, Duration.ofMillis(5));
        volatile int failuresToCome;
        private volatile List<InetAddress> addresses = List.of();

        Machine moveTo(String... literals) {
            addresses = Stream.of(literals)
                    .map(literal -> new InetSocketAddress(literal, 0).getAddress())
                    .toList();
            return this;
        }

        @Override
        public List<InetAddress> addresses() {
            return addresses;
        }

        @Override
        public MdnsLink open(InetAddress address) throws IOException {
            synchronized (PaperLan.this) {
                int left = failuresToCome;
                if (left > 0) {
                    failuresToCome = left - 1;
                    throw new IOException("The address is not ready");
                }
                links.add(new Link(address));
                return links.get(links.size() - 1);
            }
        }
    }

    private final List<Link> links = new ArrayList<>();

    /** When false, records outlive their link, as after a power cut. */
    volatile boolean goodbyesArrive = true;

    Machine machine(String... addresses) {
        return new Machine().moveTo(addresses);
    }

    /** Each link that is open now says that it has given up, and answers nobody. */
    synchronized void breakLinks() {
        links.clear();
    }

    synchronized int openLinks() {
        return links.size();
    }

    private final class Link implements MdnsLink {
        private final InetAddress address;
        private final List<Service> services = new ArrayList<>();
        private final List<Browser> browsers = new ArrayList<>();

        Link(InetAddress address) {
            this.address = address;
        }

        @Override
        public void publish(String instance, int port, Map<String, String> text) {
            synchronized (PaperLan.this) {
                Service service = new Service(instance, new InetSocketAddress(address, port), text);
                services.add(service);
                everyBrowser().forEach(browser -> browser.found(instance, service.address, text));
            }
        }

        @Override
        public void browse(Browser browser) {
            synchronized (PaperLan.this) {
                browsers.add(browser);
                links.stream()
                        .flatMap(link -> link.services.stream())
                        .forEach(service -> browser.found(service.instance, service.address, service.text));
            }
        }

        @Override
        public boolean isBroken() {
            synchronized (PaperLan.this) {
                return !links.contains(this);
            }
        }

        @Override
        public void close() {
            synchronized (PaperLan.this) {
                links.remove(this);
                if (goodbyesArrive) {
                    services.forEach(service -> everyBrowser().forEach(browser -> browser.lost(service.instance)));
                }
            }
        }

        private Stream<Browser> everyBrowser() {
            return links.stream().flatMap(link -> link.browsers.stream());
        }
    }
}
