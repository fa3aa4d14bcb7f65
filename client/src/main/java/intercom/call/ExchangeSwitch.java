package intercom.call;

import intercom.net.CallState;
import intercom.net.Exchange;
import intercom.secure.PeerKey;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Carries a receptionist's decisions to the exchange.
 *
 * @param member the one member of a room that they are about; null for a call between two
 */
record ExchangeSwitch(
        Consumer<Consumer<Exchange>> withExchange, @Nullable String member) implements Receptionist.Switch {
    @Override
    public void accept(CallState.Incoming call) {
        withExchange.accept(exchange -> exchange.acceptCall(call));
    }

    @Override
    public void decline(CallState.Incoming call) {
        withExchange.accept(exchange -> exchange.declineCall(call));
    }

    @Override
    public void declineDoNotDisturb(CallState.Incoming call) {
        withExchange.accept(exchange -> exchange.declineCallDoNotDisturb(call));
    }

    @Override
    public void hangUpOn(PeerKey peer) {
        String name = member;
        withExchange.accept(
                name == null ? exchange -> exchange.hangUpOn(peer) : exchange -> exchange.refuseMember(name, peer));
    }
}
