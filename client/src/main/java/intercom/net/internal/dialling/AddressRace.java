package intercom.net.internal.dialling;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import intercom.internal.threads.Daemons;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Connects to whichever of a host's addresses answers first, starting the attempts one after another as in RFC 8305. */
final class AddressRace {
    private record Result(Socket socket, @Nullable IOException failure) {}

    /** The RFC's recommended Connection Attempt Delay. */
    private static final long STAGGER_MILLIS = 250;

    private static final int CONNECT_MILLIS = 4000;
    /** The last of these has its full time before the client gives up on registering. */
    private static final int MAX_ADDRESSES = 16;

    private AddressRace() {}

    /** The losers are closed. If all fail, the failure is that of the preferred address. */
    static Socket connect(List<InetAddress> addresses, int port, Supplier<Socket> newSocket) throws IOException {
        Iterator<InetAddress> untried = alternateFamilies(addresses).iterator();
        BlockingQueue<Result> results = new LinkedBlockingQueue<>();
        List<Socket> attempts = new ArrayList<>();
        Map<Socket, IOException> failures = new HashMap<>();
        try {
            while (untried.hasNext() || failures.size() < attempts.size()) {
                if (untried.hasNext()) {
                    attempts.add(begin(newSocket.get(), new InetSocketAddress(untried.next(), port), results));
                }
                Result result = untried.hasNext() ? results.poll(STAGGER_MILLIS, MILLISECONDS) : results.take();
                if (result != null && result.failure == null) {
                    attempts.remove(result.socket);
                    return result.socket;
                } else if (result != null) {
                    failures.put(result.socket, result.failure);
                }
            }
            throw requireNonNull(failures.get(attempts.get(0)));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        } finally {
            attempts.forEach(AddressRace::close);
        }
    }

    static void close(Socket socket) {
        try {
            socket.close();
        } catch (IOException e) {
            // Nothing more can be done with it either way.
        }
    }

    /** A whole family is often unreachable, so the other's turn must not wait for all its addresses. */
    private static List<InetAddress> alternateFamilies(List<InetAddress> addresses) {
        Map<Boolean, List<InetAddress>> families = addresses.stream()
                .collect(Collectors.partitioningBy(
                        address -> address.getClass() == addresses.get(0).getClass()));
        List<InetAddress> order = new ArrayList<>();
        for (int i = 0; i < MAX_ADDRESSES; i++) {
            for (boolean preferred : List.of(true, false)) {
                requireNonNull(families.get(preferred)).stream()
                        .skip(i)
                        .findFirst()
                        .ifPresent(order::add);
            }
        }
        return order.subList(0, Math.min(order.size(), MAX_ADDRESSES));
    }

    private static Socket begin(Socket socket, InetSocketAddress target, BlockingQueue<Result> results) {
        Daemons.create("connect", () -> {
                    try {
                        socket.connect(target, CONNECT_MILLIS);
                        results.add(new Result(socket, null));
                    } catch (IOException e) {
                        results.add(new Result(socket, e));
                    }
                })
                .start();
        return socket;
    }
}
