package intercom.server.internal.redis;

import static java.util.Objects.requireNonNull;

import intercom.internal.threads.Daemons;
import intercom.server.internal.directory.Activity;
import intercom.server.internal.directory.Directory;
import intercom.server.internal.directory.DirectoryDownException;
import intercom.server.internal.directory.Holder;
import intercom.server.internal.directory.Letter;
import intercom.server.internal.directory.NameList;
import intercom.server.internal.directory.Party;
import intercom.server.internal.directory.ServerNode;
import intercom.server.internal.report.EventLog;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import redis.clients.jedis.exceptions.JedisException;

/**
 * The directory of one node among several. The node holds one lease, which Redis expires unless it is renewed, and all its
 * names hang on that. Redis need store nothing: after any failure the node takes a new lease and claims its names again.
 */
public final class RedisDirectory implements Directory {
    static final Duration LEASE = Duration.ofSeconds(6);

    private static final Duration RENEW_EVERY = Duration.ofMillis(250);
    private static final Duration RETRY_EVERY = Duration.ofMillis(500);
    /** When Redis has lost the leases, the nodes get this long to claim their names again before newcomers may. */
    private static final Duration SETTLING = Duration.ofSeconds(3);
    /** Redis does nothing else during a script, so long work goes in pieces of a few milliseconds. */
    private static final int NAMES_AT_ONCE = 500;

    private final RedisAddress address;
    private final String reserveMillis;
    private final Executor routing;
    private final EventLog log;
    private final NodeTable nodes;
    private final NameCopy copy = new NameCopy();
    private final Map<String, Holder> held = new HashMap<>();
    private final Map<Party, Activity> activities = new HashMap<>();

    private @Nullable Listener listener;
    private @Nullable RedisLink link;
    private @Nullable CompletableFuture<RedisLink> connecting;
    private String earlierLease = "";
    private String trouble = "";
    private long dueNanos = System.nanoTime();
    private volatile boolean available;

    public RedisDirectory(RedisAddress address, ServerNode self, Duration reserveFor, Executor routing, EventLog log) {
        this.address = address;
        this.reserveMillis = Long.toString(reserveFor.toMillis());
        this.routing = routing;
        this.log = log;
        this.nodes = new NodeTable(self);
    }

    /** Waits for the first attempt, so that a node which says that it listens also works. */
    @Override
    public void open(Listener listener) {
        this.listener = listener;
        join(connect());
    }

    @Override
    public boolean isAvailable() {
        return available;
    }

    @Override
    public Optional<Holder> claim(Holder claimant, @Nullable Holder replacing) throws DirectoryDownException {
        List<String> arguments =
                List.of(stored(claimant), replacing == null ? "" : StoredForms.write(replacing), reserveMillis);
        List<?> reply = attempt(redis -> redis.run("claim", arguments)).orElseThrow(DirectoryDownException::new);
        if (!reply.isEmpty()) {
            // While Redis settles it names no holder.
            return Optional.of(StoredForms.read(reply.get(0), Holder.class).orElseThrow(DirectoryDownException::new));
        }
        Holder replaced = held.put(claimant.party().key(), claimant);
        if (replaced != null && !replaced.party().equals(claimant.party())) {
            activities.remove(replaced.party());
            tell(told -> told.replaced(replaced.party()));
        }
        return Optional.empty();
    }

    @Override
    public void release(Party party, boolean lost) {
        if (forget(party)) {
            List<String> arguments = List.of(party.key(), party.session(), lost ? reserveMillis : "0");
            var unused = attempt(redis -> redis.run("release", arguments));
        }
    }

    @Override
    public void show(Party party, Activity activity) {
        holderOf(party).ifPresent(holder -> {
            activities.put(party, activity);
            var unused = attempt(redis -> redis.run("show", List.of(stored(holder))));
        });
    }

    @Override
    public boolean enter(Party party, Activity activity, String roomKey) throws DirectoryDownException {
        List<String> arguments = List.of(
                StoredForms.write(holderOf(party).orElseThrow(DirectoryDownException::new), activity),
                roomKey,
                Long.toString(copy.lastChange()));
        boolean entered = attempt(redis -> (Long) redis.run("enter", arguments).get(0) == 1)
                .orElseThrow(DirectoryDownException::new);
        if (entered) {
            activities.put(party, activity);
        }
        return entered;
    }

    @Override
    public boolean send(Party from, String toKey, Letter letter) {
        if (held.containsKey(toKey)) {
            tell(told -> told.deliver(from, toKey, letter));
            return true;
        }
        List<String> arguments = List.of(toKey, StoredForms.write(new StoredForms.Post(from, toKey, letter)));
        return attempt(redis -> (Long) redis.run("send", arguments).get(0) > 0).orElse(false);
    }

    @Override
    public NameList names() {
        var unused = attempt(redis -> {
            copy.catchUp(redis);
            return true;
        });
        return copy.names;
    }

    @Override
    public Optional<ServerNode> node(String tag) {
        return nodes.find(tag);
    }

    @Override
    public boolean hasOlderNode() {
        return nodes.anyOlder();
    }

    @Override
    public void tick() {
        if (connecting != null) {
            if (connecting.isDone()) {
                join(connecting);
            }
        } else if (System.nanoTime() - dueNanos >= 0) {
            if (link == null) {
                connecting = connect();
            } else {
                var unused = attempt(this::renew);
            }
        }
    }

    @Override
    public void close() {
        var unused = attempt(redis -> redis.run("revoke", List.of(redis.lease)));
        Optional.ofNullable(link).ifPresent(RedisLink::close);
        if (connecting != null) {
            var unusedLink = connecting.thenAccept(RedisLink::close);
        }
    }

    // On a thread of its own, because a Redis that is down may take seconds not to answer.
    private CompletableFuture<RedisLink> connect() {
        return CompletableFuture.supplyAsync(
                () -> new RedisLink(address, this::receive),
                task -> Daemons.create("redis-connect", task).start());
    }

    private void join(CompletableFuture<RedisLink> connection) {
        connecting = null;
        try {
            link = connection.join();
        } catch (CompletionException e) {
            fail(e);
        }
        var unused = attempt(redis -> {
            redis.run("join", List.of(nodes.ownLease(redis), millis(LEASE), earlierLease, millis(SETTLING)));
            restoreNames(redis);
            // Only now, or our names would have been free for a moment.
            redis.run("revoke", List.of(earlierLease));
            earlierLease = redis.lease;
            copy.load(redis);
            renew(redis);
            if (!trouble.isEmpty()) {
                log.write("redis-up", address);
            }
            trouble = "";
            return true;
        });
    }

    private void restoreNames(RedisLink redis) {
        List<Holder> holders = List.copyOf(held.values());
        for (int from = 0; from < holders.size(); from += NAMES_AT_ONCE) {
            List<String> batch = holders.subList(from, Math.min(holders.size(), from + NAMES_AT_ONCE)).stream()
                    .map(this::stored)
                    .toList();
            for (Object taken : redis.run("restore", batch)) {
                Party party = requireNonNull(held.remove(taken.toString())).party();
                activities.remove(party);
                tell(told -> told.lapsed(party));
            }
        }
    }

    private boolean renew(RedisLink redis) {
        dueNanos = System.nanoTime() + RENEW_EVERY.toNanos();
        List<?> reply = redis.run("renew", List.of(millis(LEASE), reserveMillis, Integer.toString(NAMES_AT_ONCE)));
        boolean settled = (Long) reply.get(0) == 0;
        if (settled) {
            nodes.update(reply.subList(1, reply.size()), redis);
        }
        available = settled;
        return settled;
    }

    private void receive(String json) {
        StoredForms.read(json, StoredForms.Post.class)
                .ifPresent(post -> tell(told -> {
                    if (post.letter() != null) {
                        told.deliver(post.party(), post.toKey(), post.letter());
                    } else if (forget(post.party())) {
                        told.replaced(post.party());
                    }
                }));
    }

    private boolean forget(Party party) {
        activities.remove(party);
        return holderOf(party).isPresent() && held.remove(party.key()) != null;
    }

    private Optional<Holder> holderOf(Party party) {
        return Optional.ofNullable(held.get(party.key()))
                .filter(holder -> holder.party().equals(party));
    }

    private String stored(Holder holder) {
        return StoredForms.write(holder, activities.getOrDefault(holder.party(), Activity.IDLE));
    }

    private void tell(Consumer<Listener> event) {
        routing.execute(() -> event.accept(requireNonNull(listener)));
    }

    /** Empty if Redis is down, or goes down now. */
    private <T> Optional<T> attempt(Function<RedisLink, T> work) {
        try {
            return Optional.ofNullable(link).map(work);
        } catch (JedisException e) {
            fail(e);
            return Optional.empty();
        }
    }

    private void fail(RuntimeException error) {
        available = false;
        Optional.ofNullable(link).ifPresent(RedisLink::close);
        link = null;
        dueNanos = System.nanoTime() + RETRY_EVERY.toNanos();
        Throwable cause = error;
        while (cause.getCause() != null || cause.getSuppressed().length > 0) {
            cause = cause.getCause() == null ? cause.getSuppressed()[0] : cause.getCause();
        }
        String why = String.valueOf(cause.getMessage());
        if (!why.equals(trouble)) {
            trouble = why;
            log.write("redis-down", address, why);
        }
    }

    private static String millis(Duration time) {
        return Long.toString(time.toMillis());
    }
}
