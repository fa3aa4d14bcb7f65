package intercom.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/**
 * One crowd of {@code client/src/bench/run server-load}: many peers that start on one node. It obeys one line of its input
 * at a time, and answers each with a line of JSON. One thread on bare sockets leaves the machine to the servers.
 */
public final class LoadBenchmark implements LoadPeer.Listener {
    private static final int CALLS_PER_ARRIVAL = 20;
    private static final int ARRIVING_AT_ONCE = 100;
    private static final long PATIENCE_NANOS = SECONDS.toNanos(90);

    private record Retry(long dueNanos, LoadPeer peer) {}

    private final Selector selector = Selector.open();
    private final List<LoadPeer> peers = new ArrayList<>();
    private final Queue<Retry> retries = new PriorityQueue<>(Comparator.comparingLong(Retry::dueNanos));
    private final Random random = new Random(15);
    private final int crowd;
    private final List<InetSocketAddress> nodes;
    private int arrivals;
    private int visitors;
    private long lastArrivalMillis;

    private LoadBenchmark(int crowd, List<InetSocketAddress> nodes) throws IOException {
        this.crowd = crowd;
        this.nodes = nodes;
    }

    /** Takes the crowd's number, and then every node's port. */
    public static void main(String[] args) throws IOException {
        List<InetSocketAddress> nodes = Stream.of(args)
                .skip(1)
                .map(port -> new InetSocketAddress(InetAddress.getLoopbackAddress(), Integer.parseInt(port)))
                .toList();
        LoadBenchmark load = new LoadBenchmark(Integer.parseInt(args[0]), nodes);
        BufferedReader orders = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        while (true) {
            load.serve();
            if (orders.ready()) {
                System.out.println(load.obey(orders.readLine().split(" ", -1)));
            }
        }
    }

    @Override
    public void arrived(LoadPeer peer) {
        arrivals++;
        lastArrivalMillis = System.currentTimeMillis();
    }

    /** As a real client does, it waits after losing a server, but goes straight on from an address that refuses. */
    @Override
    public void lost(LoadPeer peer, IOException cause) {
        long waitNanos = 0;
        if (!(cause instanceof ConnectException)) {
            long ceiling = MILLISECONDS.toNanos(Math.min(250L << Math.min(peer.retries++, 5), 5000));
            waitNanos = random.nextLong(ceiling / 2, ceiling);
        }
        retries.add(new Retry(System.nanoTime() + waitNanos, peer));
    }

    private Object obey(String[] order) throws IOException {
        double[] numbers =
                Stream.of(order).skip(1).mapToDouble(Double::parseDouble).toArray();
        return switch (order[0]) {
            case "arrive" -> arrive((int) numbers[0]);
            case "call" -> call((int) numbers[0], (int) numbers[1], numbers[2], (int) numbers[3]);
            case "search" -> search((int) numbers[0]);
            case "return" -> awaitReturn();
            case "steal" -> steal((int) numbers[0], numbers[1]);
            case "count" -> List.of(peers.stream().filter(peer -> peer.online).count(), arrivals);
            default -> throw new IllegalArgumentException(order[0]);
        };
    }

    private int arrive(int count) throws IOException {
        while (peers.size() < count) {
            peers.add(connect(new LoadPeer(name(crowd, peers.size()), this), nodes.get(crowd)));
            serveUntil(() -> peers.size() - arrivals < ARRIVING_AT_ONCE);
        }
        serveUntil(() -> arrivals == count);
        return count;
    }

    /**
     * Calls every {@code step}th peer of a crowd while visitors come and go, and returns the set-up times. Each is timed from
     * when it was due, so a stall counts for every call that it delays.
     */
    private List<Double> call(int otherCrowd, int count, double perSecond, int step) throws IOException {
        List<Double> millis = new ArrayList<>();
        LoadPeer visitor = visitor();
        long startNanos = System.nanoTime();
        for (int placed = 0; placed < count; placed++) {
            long dueNanos = awaitTurn(startNanos, placed, perSecond);
            int caller = step * placed % peers.size();
            peers.get(caller).call(name(otherCrowd, (caller + step - 1) % peers.size()), dueNanos, millis::add);
            if (placed % CALLS_PER_ARRIVAL == 0) {
                visitor.close();
                visitor = visitor();
            }
        }
        serveUntil(() -> millis.size() == count);
        visitor.close();
        return millis;
    }

    private List<Double> search(int count) throws IOException {
        List<Double> millis = new ArrayList<>();
        for (LoadPeer peer : peers.subList(0, Math.min(count, peers.size()))) {
            int done = millis.size();
            peer.search(millis::add);
            serveUntil(() -> millis.size() > done);
        }
        return millis;
    }

    /** Returns the time of day at which the last peer was back after losing its node. */
    private long awaitReturn() throws IOException {
        serveUntil(() -> arrivals >= 2 * peers.size());
        return lastArrivalMillis;
    }

    /** Strangers ask any node for names that are held. Returns how many got one. */
    private long steal(int count, double perSecond) throws IOException {
        List<LoadPeer> thieves = new ArrayList<>();
        long startNanos = System.nanoTime();
        while (thieves.size() < count) {
            awaitTurn(startNanos, thieves.size(), perSecond);
            String name = name(random.nextInt(nodes.size()), random.nextInt(peers.size()));
            thieves.add(connect(new LoadPeer(name, new LoadPeer.Listener() {}), anyNode()));
        }
        serveUntil(() -> thieves.stream().allMatch(thief -> thief.online || thief.isClosed()));
        return thieves.stream().filter(thief -> thief.online).count();
    }

    private LoadPeer visitor() throws IOException {
        return connect(
                new LoadPeer("visitor " + crowd + " " + visitors++, new LoadPeer.Listener() {}), nodes.get(crowd));
    }

    private LoadPeer connect(LoadPeer peer, InetSocketAddress node) throws IOException {
        peer.connect(node, selector);
        return peer;
    }

    /** As from a DNS name that still lists a dead node. */
    private InetSocketAddress anyNode() {
        return nodes.get(random.nextInt(nodes.size()));
    }

    private static String name(int crowd, int number) {
        return "peer " + crowd + " " + number;
    }

    private long awaitTurn(long startNanos, int turn, double perSecond) throws IOException {
        long dueNanos = startNanos + (long) (turn * 1e9 / perSecond);
        serveUntil(() -> System.nanoTime() >= dueNanos);
        return dueNanos;
    }

    private void serveUntil(BooleanSupplier done) throws IOException {
        for (long startNanos = System.nanoTime(); !done.getAsBoolean(); serve()) {
            if (System.nanoTime() - startNanos > PATIENCE_NANOS) {
                throw new IOException("The servers did not answer in time");
            }
        }
    }

    private void serve() throws IOException {
        selector.select(1);
        for (SelectionKey key : selector.selectedKeys()) {
            if (key.isValid()) {
                ((LoadPeer) key.attachment()).serve(key);
            }
        }
        selector.selectedKeys().clear();
        while (!retries.isEmpty() && retries.peek().dueNanos <= System.nanoTime()) {
            connect(retries.remove().peer, anyNode());
        }
    }
}
