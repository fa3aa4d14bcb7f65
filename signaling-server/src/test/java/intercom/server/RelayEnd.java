package intercom.server;

import static org.assertj.core.api.Assertions.assertThat;

import intercom.stun.RelayBinding;
import java.io.EOFException;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.SocketTimeoutException;
import java.util.Arrays;

/** One end of a relayed call, over UDP or a WebSocket. */
abstract class RelayEnd implements AutoCloseable {
    /** Binds, and keeps binding until the relay has answered, as clients do. */
    static RelayEnd open(String transport, TestServer server, int node, String ticket) throws Exception {
        return transport.equals("udp") ? new OverUdp(server.address(node), ticket) : new OverTcp(server, node, ticket);
    }

    abstract void send(byte[] datagram) throws IOException;

    /** The next sealed datagram, or null after a short while without one. */
    abstract byte[] poll() throws IOException;

    @Override
    public abstract void close() throws IOException;

    /** Sends until the other end hears it, since a binding may still be on its way between nodes. */
    void reaches(RelayEnd other, int value) throws Exception {
        byte[] sealed = {(byte) 0x90, (byte) value};
        TestServer.await(() -> {
            send(sealed);
            byte[] heard;
            do {
                heard = other.poll();
            } while (heard != null && !Arrays.equals(heard, sealed));
            return heard != null;
        });
    }

    static final class OverUdp extends RelayEnd {
        private final DatagramSocket socket = new DatagramSocket(TestServer.ANY_PORT);

        OverUdp(InetSocketAddress node, String ticket) throws Exception {
            socket.connect(node);
            socket.setSoTimeout(200);
            TestServer.await(() -> {
                send(RelayBinding.first(ticket).asRequest());
                byte[] challenge = poll();
                if (challenge != null) {
                    send(RelayBinding.readChallenge(challenge, challenge.length)
                            .orElseThrow()
                            .asRequest());
                }
                return challenge != null;
            });
        }

        @Override
        void send(byte[] datagram) throws IOException {
            socket.send(new DatagramPacket(datagram, datagram.length));
        }

        @Override
        byte[] poll() throws IOException {
            DatagramPacket packet = new DatagramPacket(new byte[1500], 1500);
            try {
                socket.receive(packet);
                return Arrays.copyOf(packet.getData(), packet.getLength());
            } catch (SocketTimeoutException e) {
                return null;
            }
        }

        @Override
        public void close() {
            socket.close();
        }
    }

    static final class OverTcp extends RelayEnd {
        RawClient client;

        OverTcp(TestServer server, int node, String ticket) throws Exception {
            TestServer.await(() -> {
                client = server.on(node).socket();
                assertThat(client.upgradeAt("/any/path?relay")).startsWith("HTTP/1.1 101");
                send(RelayBinding.first(ticket).asRequest());
                try {
                    return Arrays.equals(client.awaitFrame(RawClient.BINARY), new byte[] {RelayBinding.FROM_RELAY});
                } catch (EOFException nodeNotYetKnown) {
                    return false;
                }
            });
        }

        @Override
        void send(byte[] datagram) throws IOException {
            client.frame(RawClient.FINAL | RawClient.BINARY, datagram);
        }

        @Override
        byte[] poll() throws IOException {
            client.socket.setSoTimeout(200);
            try {
                return client.awaitFrame(RawClient.BINARY);
            } catch (SocketTimeoutException e) {
                return null;
            } finally {
                client.socket.setSoTimeout(30_000);
            }
        }

        @Override
        public void close() throws IOException {
            client.socket.close();
        }
    }
}
