package intercom.net.internal.path;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import intercom.internal.message.Message;
import intercom.media.internal.playout.Receiver;
import intercom.secure.Envelope;
import intercom.secure.Handshake;
import intercom.secure.Identity;
import intercom.stun.RelayBinding;
import intercom.stun.Stun;
import java.net.InetSocketAddress;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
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
        boolean udpBlocked;
        boolean admitsPeer = true;
        boolean overflowed;
        final List<String> messages = new ArrayList<>();
        final List<Envelope.Kind> signalled = new ArrayList<>();

        boolean connected;
        boolean peerHungUp;
        final List<PaperTunnel> tunnels = new ArrayList<>();
        /** Where the relay sends this end's sound; null for UDP. */
        PaperTunnel boundTunnel;

        End(Handshake.Session session, Scope scope, InetSocketAddress address) {
            this.session = session;
            addresses = List.of(address);
            link = new SecureLink(session, this, scope, this, nowNanos());
        }

        void listen() {
            link.receiveWith((packet, length, nowNanos) -> heard.add((int) packet[0]));
        }

        void allowTcp() {
            link.fallBackOn(receiver -> {
                tunnels.add(new PaperTunnel(this, receiver));
                return Optional.of(tunnels.get(tunnels.size() - 1));
            });
        }

        void say(int value) {
            link.send(new byte[] {(byte) value}, 1, nowNanos());
        }

        @Override
        public void signal(byte[] datagram) {
            signalled.add(Envelope.kind(datagram));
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

        @Override
        public boolean admitsPeer() {
            return admitsPeer;
        }

        @Override
        public void received(byte[] message) {
            messages.add(new String(message, UTF_8));
        }

        @Override
        public void controlOverflowed() {
            overflowed = true;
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
            if (udpBlocked
                    || (other().udpBlocked && !target.equals(SERVER))
                    || lost.test(source, target)
                    || (target.equals(SERVER) && !serverUp)) {
                return;
            }
            if (other().addresses.contains(target)) {
                other().deliver(datagram, source, latencyMillis.applyAsInt(target));
            } else if (target.equals(SERVER) && sealed) {
                if (boundTunnel == null) {
                    other().relay(datagram);
                }
            } else if (target.equals(SERVER)) {
                RelayBinding.readRequest(datagram, length).ifPresent(this::bind);
                Stun.respond(datagram, length, source).ifPresent(reply -> deliver(reply, SERVER, 10));
            }
        }

        private void bind(RelayBinding request) {
            if (request.cookie().equals(COOKIE)) {
                boundTunnel = null;
            } else {
                deliver(new RelayBinding(request.ticket(), COOKIE).asChallenge(), SERVER, 10);
            }
        }

        private void relay(byte[] datagram) {
            if (boundTunnel != null) {
                boundTunnel.deliver(datagram);
            } else if (!udpBlocked) {
                deliver(datagram, SERVER, latencyMillis.applyAsInt(SERVER));
            }
        }

        private void deliver(byte[] datagram, InetSocketAddress source, int millis) {
            later(millis, () -> link.receive(datagram, datagram.length, source, nowNanos()));
        }
    }

    /** A tunnel that a test can cut without either side being told. */
    final class PaperTunnel implements Tunnel {
        private final End end;
        private final Receiver receiver;
        private String ticket = "";
        boolean cut;
        private boolean closed;

        PaperTunnel(End end, Receiver receiver) {
            this.end = end;
            this.receiver = receiver;
        }

        @Override
        public void bind(String presented) {
            if (connectMillis > 0) {
                later(connectMillis, () -> present(presented));
            } else {
                present(presented);
            }
        }

        private void present(String presented) {
            if (!presented.equals(ticket) && !closed) {
                ticket = presented;
                end.boundTunnel = this;
            }
            deliver(new byte[] {RelayBinding.FROM_RELAY});
        }

        @Override
        public Optional<Message> problem() {
            return Optional.empty();
        }

        @Override
        public void send(byte[] datagram, int length) {
            if (!cut && equals(end.boundTunnel)) {
                end.other().relay(Arrays.copyOf(datagram, length));
            }
        }

        @Override
        public boolean isClosed() {
            return closed;
        }

        @Override
        public void close() {
            closed = true;
        }

        private void deliver(byte[] datagram) {
            if (!cut && !closed) {
                later(10, () -> receiver.receive(this, datagram, nowNanos()));
            }
        }
    }

    private static final String COOKIE = "22".repeat(16);

    final End ann;
    final End bob;
    boolean serverUp = true;

    /** How long a tunnel takes to present a ticket. */
    int connectMillis;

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
