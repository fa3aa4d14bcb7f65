package intercom.net.internal.path;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import intercom.secure.Envelope;
import intercom.secure.Handshake;
import intercom.secure.Identity;
import intercom.stun.Stun;
import java.net.InetSocketAddress;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.Executor;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;

/** The two links of a call, a relay and the network between them, on a simulated clock and with no sockets. */
final class PaperNetwork {
    static final InetSocketAddress SERVER = address(100);

    /** One end. It sends from the first of its addresses that is of the target's family. */
    final class End implements SecureLink.Owner, LocalPort {
        final SecureLink link;
        final List<Integer> heard = new ArrayList<>();
        final List<InetSocketAddress> sentTo = new ArrayList<>();
        final List<InetSocketAddress> mediaSentTo = new ArrayList<>();
        final Handshake.Session session;
        Executor portThread = Runnable::run;
        List<InetSocketAddress> addresses;
        byte[] lastDatagram;
        boolean connected;
        boolean peerHungUp;

        End(Handshake.Session session, Scope scope, InetSocketAddress address) {
            this.session = session;
            addresses = List.of(address);
            link = new SecureLink(session, this, scope, this, nowNanos());
        }

        void listen() {
            link.receiveWith((packet, length, nowNanos) -> heard.add((int) packet[0]));
        }

        void say(int value) {
            link.send(new byte[] {(byte) value}, 1, nowNanos());
        }

        @Override
        public void signal(byte[] datagram) {
            if (serverUp) {
                later(10, () -> other().link.receiveSignalled(datagram, nowNanos()));
            }
        }

        @Override
        public void connected() {
            connected = true;
        }

        @Override
        public void peerHungUp() {
            peerHungUp = true;
        }

        private End other() {
            return this == ann ? bob : ann;
        }

        @Override
        public void execute(Runnable task) {
            portThread.execute(task);
        }

        @Override
        public void findAddresses(Scope scope, Consumer<List<InetSocketAddress>> then) {
            then.accept(addresses);
        }

        @Override
        public void send(byte[] buffer, int length, InetSocketAddress target) {
            byte[] datagram = Arrays.copyOf(buffer, length);
            boolean sealed = Envelope.startsWith(datagram[0]);
            lastDatagram = datagram;
            sentTo.add(target);
            if (sealed && Envelope.kind(datagram) == Envelope.Kind.MEDIA) {
                mediaSentTo.add(target);
            }
            InetSocketAddress source = addresses.stream()
                    .filter(own ->
                            own.getAddress().getClass() == target.getAddress().getClass())
                    .findFirst()
                    .orElse(addresses.get(0));
            if (lost.test(source, target) || (target.equals(SERVER) && !serverUp)) {
                return;
            }
            if (other().addresses.contains(target) || (target.equals(SERVER) && sealed)) {
                other().deliver(datagram, target.equals(SERVER) ? SERVER : source, latencyMillis.applyAsInt(target));
            } else if (target.equals(SERVER)) {
                Stun.respond(datagram, length, source).ifPresent(reply -> deliver(reply, SERVER, 10));
            }
        }

        private void deliver(byte[] datagram, InetSocketAddress source, int millis) {
            later(millis, () -> link.receive(datagram, datagram.length, source, nowNanos()));
        }
    }

    final End ann;
    final End bob;
    boolean serverUp = true;
    BiPredicate<InetSocketAddress, InetSocketAddress> lost = (source, target) -> false;
    ToIntFunction<InetSocketAddress> latencyMillis = target -> target.equals(SERVER) ? 5 : 20;

    private final NavigableMap<Long, List<Runnable>> agenda = new TreeMap<>();
    private long nowMillis;

    PaperNetwork(Scope scope) {
        List<Handshake.Session> sessions = sessions();
        ann = new End(sessions.get(0), scope, address(1));
        bob = new End(sessions.get(1), scope, address(2));
    }

    static List<Handshake.Session> sessions() {
        Handshake caller = Handshake.caller(Identity.generate());
        Handshake callee = Handshake.callee(Identity.generate());
        try {
            callee.advance(
                    caller.advance(callee.advance(caller.open()).orElseThrow()).orElseThrow());
        } catch (GeneralSecurityException e) {
            throw new AssertionError(e);
        }
        return List.of(caller.session().orElseThrow(), callee.session().orElseThrow());
    }

    /** From the range reserved for documentation. */
    static InetSocketAddress address(int host) {
        return Stun.socketAddress(new byte[] {(byte) 203, 0, 113, (byte) host}, 5000);
    }

    long nowNanos() {
        return MILLISECONDS.toNanos(nowMillis);
    }

    void accept() {
        ann.link.useServer(SERVER, "00".repeat(16), nowNanos());
        bob.link.useServer(SERVER, "11".repeat(16), nowNanos());
    }

    void run(int millis) {
        for (int i = 0; i < millis; i++) {
            nowMillis++;
            if (agenda.containsKey(nowMillis)) {
                agenda.remove(nowMillis).forEach(Runnable::run);
            }
            if (nowMillis % 50 == 0) {
                ann.link.tick(nowNanos());
                bob.link.tick(nowNanos());
            }
        }
    }

    private void later(int millis, Runnable event) {
        agenda.computeIfAbsent(nowMillis + millis, time -> new ArrayList<>()).add(event);
    }
}
