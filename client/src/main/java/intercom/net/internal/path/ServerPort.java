package intercom.net.internal.path;

import intercom.secure.Secrets;
import intercom.stun.RelayBinding;
import intercom.stun.Stun;
import java.net.InetSocketAddress;
import java.util.Optional;

/** One call's dealings with the server's UDP port: it learns our public address and keeps the relay pointed at it. */
final class ServerPort {
    /** What a datagram from the server meant. */
    enum News {
        NOT_OURS,
        NOTHING,
        PUBLIC_ADDRESS,
        RELAY_BOUND
    }

    private final LocalPort out;
    private final InetSocketAddress address;
    private final byte[] stunRequest = Stun.request(Secrets.bytes(Stun.TRANSACTION_BYTES));
    private RelayBinding binding;
    private Optional<InetSocketAddress> publicAddress = Optional.empty();

    ServerPort(LocalPort out, InetSocketAddress address, String ticket) {
        this.out = out;
        this.address = address;
        this.binding = RelayBinding.first(ticket);
    }

    InetSocketAddress address() {
        return address;
    }

    Optional<InetSocketAddress> publicAddress() {
        return publicAddress;
    }

    void refresh() {
        send(stunRequest);
        send(binding.asRequest());
    }

    /** Makes the relay ask again, so that the next binding shows that UDP works both ways before it takes effect. */
    void forgetCookie() {
        binding = RelayBinding.first(binding.ticket());
    }

    News receive(byte[] datagram, int length) {
        Optional<InetSocketAddress> mapped = Stun.mappedAddress(datagram, length, stunRequest);
        if (mapped.isPresent()) {
            News news = mapped.equals(publicAddress) ? News.NOTHING : News.PUBLIC_ADDRESS;
            publicAddress = mapped;
            return news;
        }
        Optional<RelayBinding> challenge = RelayBinding.readChallenge(datagram, length);
        if (challenge.isEmpty() || !challenge.get().ticket().equals(binding.ticket())) {
            return News.NOT_OURS;
        }
        binding = challenge.get();
        send(binding.asRequest());
        return News.RELAY_BOUND;
    }

    private void send(byte[] datagram) {
        out.send(datagram, datagram.length, address);
    }
}
