package intercom.net.internal.dialling;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import intercom.internal.TrafficClass;
import intercom.internal.system.SystemProxy;
import intercom.internal.threads.Daemons;
import intercom.nearby.NearbyServer;
import intercom.nearby.ServerSearch;
import intercom.net.ServerAddress;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;

/** One attempt to open a socket to the server. It blocks, and any thread may abandon it. */
public final class Dialler {
    /** A socket that is ready for the WebSocket handshake. */
    public record Dialled(Socket socket, ServerRoute route) {}

    @FunctionalInterface
    interface Resolver {
        InetAddress[] resolve(String host) throws UnknownHostException;
    }

    /** Behind a proxy there may be no DNS at all, and the address is needed only to try UDP. */
    private static final long OPTIONAL_LOOKUP_MILLIS = 1000;

    private final Resolver resolver;
    private final Function<ServerAddress, Optional<HttpProxy>> proxies;
    private final List<Socket> sockets = new ArrayList<>();
    private boolean abandoned;

    public Dialler() {
        this(Dialler::addressesOf, HttpProxy::find);
    }

    Dialler(Resolver resolver, Function<ServerAddress, Optional<HttpProxy>> proxies) {
        this.resolver = resolver;
        this.proxies = proxies;
    }

    /** For {@link URI}, which knows no host names with underscores although container networks have them. */
    public static String url(ServerAddress server) {
        return new ServerAddress(server.secure(), server.host().replace('_', '-'), server.port(), server.path())
                .toString();
    }

    /** Tries the user's proxy, if there is one, and then does without: it may not know a server on the local network. */
    public Dialled dial(ServerAddress server) throws IOException {
        Optional<HttpProxy> proxy = proxies.apply(server);
        Dialled plain;
        try {
            plain = proxy.isPresent() ? throughProxy(server, proxy.get()) : direct(server);
        } catch (ProxyException proxyFailure) {
            try {
                plain = direct(server);
            } catch (IOException asExpected) {
                throw proxyFailure;
            }
        }
        return new Dialled(secured(plain.socket, server), plain.route);
    }

    /** Opens a socket for sound, the way that an earlier one went. */
    public Socket dialForSound(ServerRoute route) throws IOException {
        Socket socket =
                AddressRace.connect(List.of(route.firstHop.getAddress()), route.firstHop.getPort(), this::newSocket);
        try {
            socket.setTrafficClass(TrafficClass.VOICE);
        } catch (SocketException notAllowed) {
            // Unmarked packets arrive all the same.
        }
        if (route.proxy != null) {
            route.proxy.leadTo(route.server, socket);
        }
        return secured(socket, route.server);
    }

    /** Closes the socket, whether or not it is open yet. */
    public synchronized void abandon() {
        abandoned = true;
        sockets.forEach(AddressRace::close);
    }

    private static InetAddress[] addressesOf(String host) throws UnknownHostException {
        return NearbyServer.isLastingHost(host) ? ServerSearch.REAL.addressesOf(host) : InetAddress.getAllByName(host);
    }

    private synchronized Socket newSocket() {
        // A plain socket would ask the system for a SOCKS proxy, also on the way to this machine.
        Socket socket = SystemProxy.isInUse() ? new Socket(Proxy.NO_PROXY) : new Socket();
        sockets.add(socket);
        if (abandoned) {
            AddressRace.close(socket);
        }
        return socket;
    }

    private Dialled direct(ServerAddress server) throws IOException {
        Socket socket = connect(server.host(), server.port());
        return new Dialled(socket, new ServerRoute(server, firstHop(socket), null, socket.getInetAddress()));
    }

    private Dialled throughProxy(ServerAddress server, HttpProxy proxy) throws ProxyException {
        CompletableFuture<Optional<InetAddress>> address = lookUp(server.host());
        Socket socket = null;
        try {
            socket = connect(proxy.host(), proxy.port());
            proxy.leadTo(server, socket);
            return new Dialled(
                    socket,
                    new ServerRoute(
                            server, firstHop(socket), proxy, address.join().orElse(null)));
        } catch (IOException e) {
            Optional.ofNullable(socket).ifPresent(AddressRace::close);
            throw e instanceof ProxyException explained
                    ? explained
                    : new ProxyException(proxy + " does not answer; check your proxy settings and your network.");
        }
    }

    private CompletableFuture<Optional<InetAddress>> lookUp(String host) {
        CompletableFuture<Optional<InetAddress>> address = new CompletableFuture<>();
        Daemons.create("look-up", () -> {
                    try {
                        address.complete(Optional.of(resolver.resolve(host)[0]));
                    } catch (UnknownHostException e) {
                        address.complete(Optional.empty());
                    }
                })
                .start();
        return address.completeOnTimeout(Optional.empty(), OPTIONAL_LOOKUP_MILLIS, MILLISECONDS);
    }

    private Socket connect(String host, int port) throws IOException {
        return AddressRace.connect(List.of(resolver.resolve(host)), port, this::newSocket);
    }

    private static InetSocketAddress firstHop(Socket socket) {
        return new InetSocketAddress(socket.getInetAddress(), socket.getPort());
    }

    // Left to the library, the handshake would fail on either of two threads, and its cause could be lost.
    private static Socket secured(Socket plain, ServerAddress server) throws IOException {
        if (!server.secure()) {
            return plain;
        }
        SSLSocketFactory factory = (SSLSocketFactory) SSLSocketFactory.getDefault();
        SSLSocket tls = (SSLSocket) factory.createSocket(plain, server.host(), server.port(), true);
        SSLParameters parameters = tls.getSSLParameters();
        parameters.setEndpointIdentificationAlgorithm("HTTPS");
        tls.setSSLParameters(parameters);
        tls.startHandshake();
        return tls;
    }
}
