package intercom.nearby;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(60)
class NearbyTest {
    private static final InetSocketAddress ANYWHERE = new InetSocketAddress(7400);
    private static final Advert KITCHEN = Advert.of("one machine", "Küche 🍳", ANYWHERE);

    private final PaperLan lan = new PaperLan();
    private final PaperLan.Machine laptop = lan.machine("192.0.2.9");
    private final ServerSearch search = new ServerSearch(laptop.network, Duration.ofSeconds(30), Duration.ofSeconds(1));
    private final List<LocalNetwork.Running> running = new ArrayList<>();
    private volatile List<NearbyServer> listed = List.of();

    @AfterEach
    void nothingIsLeftOpen() throws InterruptedException {
        running.forEach(LocalNetwork.Running::close);
        await(() -> lan.openLinks() == 0);
    }

    @Test
    void aServerIsListedUntilItStops() throws Exception {
        assertThat(lan.openLinks()).as("links before anybody asked").isZero();
        seek();
        announce(lan.machine("192.0.2.1"), KITCHEN);
        await(() -> listed.size() == 1);
        assertThat(listed.get(0).name()).isEqualTo("Küche 🍳");
        assertThat(listed.get(0).where()).isEqualTo("192.0.2.1:7400");
        running.get(1).close();
        await(() -> listed.isEmpty());
    }

    @ParameterizedTest
    @CsvSource({"true", "false"})
    @Tag("slow")
    void itKeepsItsUrlAndIsFoundAgainWhenItsAddressChanges(boolean goodbyesArrive) throws Exception {
        lan.goodbyesArrive = goodbyesArrive;
        PaperLan.Machine host = lan.machine("192.0.2.1");
        seek();
        announce(host, KITCHEN);
        String url = search.theOnlyServer().orElseThrow().url();
        String lastingHost = URI.create(url).getHost();
        assertThat(NearbyServer.isLastingHost(lastingHost)).isTrue();
        assertThat(search.addressesOf(lastingHost)).containsExactly(InetAddress.getByName("192.0.2.1"));

        host.failuresToCome = 3;
        host.moveTo("192.0.2.2");
        await(() -> listed.stream().anyMatch(server -> server.where().equals("192.0.2.2:7400")));
        assertThat(listed).extracting(NearbyServer::url).containsExactly(url);
        assertThat(search.addressesOf(lastingHost)).containsExactly(InetAddress.getByName("192.0.2.2"));
    }

    @Test
    @Tag("slow")
    void aLinkThatGivesUpIsReplaced() throws Exception {
        announce(lan.machine("192.0.2.1"), KITCHEN);
        await(() -> lan.openLinks() == 1);
        lan.breakLinks();
        assertThat(search.theOnlyServer()).isPresent();
    }

    @Test
    void aSeekerFollowsItsOwnNetwork() throws Exception {
        announce(lan.machine("192.0.2.1"), KITCHEN);
        seek();
        await(() -> listed.size() == 1);
        laptop.moveTo();
        await(() -> listed.isEmpty());
        laptop.moveTo("192.0.2.10");
        await(() -> listed.size() == 1);
    }

    @Test
    void aServerOnTwoNetworksOrRestartedIsOneServer() throws Exception {
        lan.goodbyesArrive = false;
        seek();
        PaperLan.Machine host = lan.machine("192.0.2.1", "2001:db8::1");
        announce(host, KITCHEN);
        await(() -> listed.size() == 1 && listed.get(0).addresses().size() == 2);
        String url = listed.get(0).url();
        running.get(1).close();
        announce(host, Advert.of("one machine", "Renamed", ANYWHERE));
        await(() -> listed.stream().anyMatch(server -> server.name().equals("Renamed")));
        assertThat(listed).extracting(NearbyServer::url).containsExactly(url);
    }

    @Test
    @Tag("slow")
    void severalServersAreListedInTheErrorAndClonesAreKeptApart() throws Exception {
        seek();
        announce(lan.machine("192.0.2.1"), KITCHEN);
        announce(lan.machine("192.0.2.2"), KITCHEN);
        announce(lan.machine("192.0.2.3"), Advert.of("other", "Attic", ANYWHERE).withTlsHost("attic.test"));
        await(() -> listed.size() == 3);
        assertThat(listed)
                .extracting(NearbyServer::url)
                .containsExactly("wss://attic.test:7400", "ws://192.0.2.1:7400", "ws://192.0.2.2:7400");
        assertThatIOException()
                .isThrownBy(search::theOnlyServer)
                .withMessageContaining(
                        "Attic at wss://attic.test:7400, Küche 🍳 at 192.0.2.1:7400, Küche 🍳 at 192.0.2.2:7400.");
    }

    @Test
    void aSearchGivesUp() throws IOException {
        ServerSearch hasty = new ServerSearch(laptop.network, Duration.ofMillis(20), Duration.ZERO);
        assertThat(hasty.theOnlyServer()).isEmpty();
        announce(lan.machine("192.0.2.1"), KITCHEN);
        assertThatThrownBy(() -> hasty.addressesOf("0123456789ab.intercom.local"))
                .isInstanceOf(UnknownHostException.class);
    }

    @Test
    void aServerBoundToOneAddressIsAnnouncedOnlyThere() throws Exception {
        seek();
        InetSocketAddress bound = new InetSocketAddress("192.0.2.2", 7400);
        announce(lan.machine("192.0.2.1", "192.0.2.2"), Advert.of("seed", "Hall", bound));
        await(() -> !listed.isEmpty());
        assertThat(listed.get(0).addresses()).containsExactly(bound);
        assertThat(lan.openLinks()).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource({"v, 2", "id, ../etc", "name, ''", "name, 'two\nlines'", "tls, host/path", "tls, user@host"})
    void aRecordThatIsNotFitIsIgnored(String key, String value) {
        InetSocketAddress address = new InetSocketAddress("192.0.2.1", 7400);
        Map<String, String> text = Sighting.write(KITCHEN, "run");
        text.put("later", "a field of a newer version");
        assertThat(Sighting.read(address, text)).isPresent();
        text.put(key, value);
        assertThat(Sighting.read(address, text)).isEmpty();
    }

    @Test
    void theLongestNameFitsItsRecord() {
        String name = Sighting.write(Advert.of("seed", "🍳".repeat(64), ANYWHERE), "run")
                .get("name");
        assertThat(("name=" + name).getBytes(UTF_8)).hasSizeLessThan(256);
        assertThat(name).isEqualTo("🍳".repeat(60));
    }

    @Test
    void aFloodOfAnnouncementsIsBounded() throws Exception {
        seek();
        await(() -> lan.openLinks() == 1);
        MdnsLink flood = lan.machine().open(InetAddress.getByName("192.0.2.66"));
        for (int i = 0; i < 200; i++) {
            flood.publish("fake " + i, 7400, Sighting.write(Advert.of("seed " + i, "Fake " + i, ANYWHERE), "run"));
        }
        await(() -> listed.stream().anyMatch(server -> server.name().equals("Fake 199")));
        assertThat(listed).hasSize(Sightings.MAX_SIGHTINGS);
        flood.close();
    }

    private void seek() {
        running.add(laptop.network.seek(servers -> listed = servers));
    }

    private void announce(PaperLan.Machine machine, Advert advert) {
        running.add(machine.network.announce(advert, addresses -> {}));
    }

    private static void await(BooleanSupplier condition) throws InterruptedException {
        while (!condition.getAsBoolean()) {
            Thread.sleep(5);
        }
    }
}
