package intercom.internal.network;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NetworkCardsTest {
    private static NetworkCard card(String name) {
        return new NetworkCard(name, false, true, List.of());
    }

    @ParameterizedTest
    @CsvSource({"1, 240", "1000, 6"})
    void aMinuteOfAskingFourTimesASecondListsRarelyWhereThatIsSlow(long listingMs, int listings) {
        AtomicLong nowNanos = new AtomicLong();
        AtomicInteger asked = new AtomicInteger();
        NetworkCards cards = new NetworkCards(
                () -> {
                    asked.incrementAndGet();
                    nowNanos.addAndGet(MILLISECONDS.toNanos(listingMs));
                    return List.of(card("eth0"));
                },
                nowNanos::get);
        for (int round = 0; round < 240; round++) {
            for (int link = 0; link < 15; link++) {
                assertThat(cards.list()).hasSize(1);
            }
            nowNanos.addAndGet(MILLISECONDS.toNanos(250));
        }
        assertThat(asked).hasValue(listings);
    }

    @Test
    void whoeverAsksForLaterDoesNotDoTheListing() {
        CompletableFuture<String> lister = new CompletableFuture<>();
        new NetworkCards(() -> List.of(card(Thread.currentThread().getName())), () -> 0)
                .listLater(cards -> lister.complete(cards.get(0).name()));
        assertThat(lister.join()).isEqualTo("network-cards");
    }

    @Test
    void realNetworksComeFirst() {
        List<NetworkCard> cards = Stream.of("br-5f2a", "wg0", "wlan0", "eth0")
                .map(NetworkCardsTest::card)
                .toList();
        assertThat(new NetworkCards(() -> cards, () -> 0).list())
                .map(NetworkCard::name)
                .containsExactly("wlan0", "eth0", "wg0", "br-5f2a");
    }

    @ParameterizedTest
    @CsvSource({
        "eth3 TAP-Windows Adapter V9, VPN",
        "net5 WireGuard Tunnel, VPN",
        "net6 Wintun Userspace Tunnel, VPN",
        "tap0 tap0, VPN",
        "eth4 Hyper-V Virtual Ethernet Adapter, INWARD",
        "wlan0 Intel(R) Wi-Fi 6 AX201 160MHz, REAL_NETWORK",
        "br0 br0, REAL_NETWORK"
    })
    void aCardThatPosesAsEthernetIsKnownByItsName(String name, NetworkCard.Reach reach) {
        assertThat(card(name).reach()).isEqualTo(reach);
    }
}
