package intercom.net.internal.probe;

import intercom.net.internal.dialling.ServerRoute;
import intercom.net.internal.path.Tunnel;
import intercom.net.internal.tunnel.WebSocketTunnel;
import intercom.secure.Envelope;
import intercom.stun.RelayBinding;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;

/** One end's way to the server's relay. */
interface ProbeEnd extends AutoCloseable {
    int WAIT_MS = 50;

    /** Asks the relay to know this end by the ticket. It may take several tries. */
    void bind();

    /** It may be lost. */
    void send(byte[] datagram);

    /** Waits briefly. */
    Optional<byte[]> receive() throws InterruptedException;

    @Override
    void close();

    /** A socket of its own, as a call has. */
    final class OverUdp implements ProbeEnd {
        private final DatagramSocket socket = new DatagramSocket();
        private final InetSocketAddress server;
        private RelayBinding binding;

        OverUdp(InetSocketAddress server, String ticket) throws IOException {
            this.server = server;
            binding = RelayBinding.first(ticket);
            socket.setSoTimeout(WAIT_MS);
        }

        @Override
        public void bind() {
            send(binding.asRequest());
        }

        @Override
        public void send(byte[] datagram) {
            try {
                // A server that only a proxy can find has no address.
                if (!server.isUnresolved()) {
                    socket.send(new DatagramPacket(datagram, datagram.length, server));
                }
            } catch (IOException forbidden) {
                // As good as lost.
            }
        }

        @Override
        public Optional<byte[]> receive() {
            DatagramPacket packet =
                    new DatagramPacket(new byte[Envelope.MAX_DATAGRAM_BYTES], Envelope.MAX_DATAGRAM_BYTES);
            try {
                socket.receive(packet);
            } catch (IOException nothing) {
                return Optional.empty();
            }
            binding = RelayBinding.readChallenge(packet.getData(), packet.getLength())
                    .orElse(binding);
            return Optional.of(Arrays.copyOf(packet.getData(), packet.getLength()));
        }

        @Override
        public void close() {
            socket.close();
        }
    }

    /** The tunnel that calls use where UDP is blocked. */
    final class OverTcp implements ProbeEnd {
        private final BlockingQueue<byte[]> received = new ArrayBlockingQueue<>(16);
        private final Tunnel tunnel;
        private final String ticket;

        OverTcp(ServerRoute route, String ticket) {
            this.ticket = ticket;
            tunnel = WebSocketTunnel.open(route, Runnable::run, (from, datagram, nowNanos) -> received.offer(datagram));
        }

        @Override
        public void bind() {
            tunnel.bind(ticket);
        }

        @Override
        public void send(byte[] datagram) {
            tunnel.send(datagram, datagram.length);
        }

        @Override
        public Optional<byte[]> receive() throws InterruptedException {
            return Optional.ofNullable(received.poll(WAIT_MS, TimeUnit.MILLISECONDS));
        }

        @Override
        public void close() {
            tunnel.close();
        }
    }
}
