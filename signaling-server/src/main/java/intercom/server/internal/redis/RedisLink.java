package intercom.server.internal.redis;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import intercom.internal.threads.Daemons;
import intercom.secure.Secrets;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import javax.net.ssl.SSLParameters;
import redis.clients.jedis.DefaultJedisClientConfig;
import redis.clients.jedis.DefaultJedisSocketFactory;
import redis.clients.jedis.HostAndPort;
import redis.clients.jedis.Jedis;
import redis.clients.jedis.JedisClientConfig;
import redis.clients.jedis.JedisPubSub;
import redis.clients.jedis.exceptions.JedisConnectionException;
import redis.clients.jedis.exceptions.JedisException;

/**
 * Two connections to Redis, for one lease: one runs {@code directory.lua}, and the other hears the lease's channel. After
 * any failure it is thrown away whole, since what was missed cannot be known. Failures are {@link JedisException}s.
 */
final class RedisLink implements AutoCloseable {
    /** The longest that a Redis which hangs can hold up the routing thread. */
    private static final int PATIENCE_MILLIS = 2000;

    private static final String SCRIPT = script();

    final String lease = Secrets.token();

    private final List<Socket> sockets = new CopyOnWriteArrayList<>();
    private final Jedis commands;
    private final String scriptDigest;

    /** {@code posts} is called on a thread of the link's own. */
    RedisLink(RedisAddress address, Consumer<String> posts) {
        try {
            commands = connect(address);
            scriptDigest = commands.scriptLoad(SCRIPT);
            subscribe(connect(address), posts);
        } catch (JedisException e) {
            close();
            throw e;
        }
    }

    /** Runs one of the script's operations, each of which returns a list. */
    List<?> run(String operation, List<String> arguments) {
        List<String> all = new ArrayList<>(List.of(operation, lease));
        all.addAll(arguments);
        return (List<?>) commands.evalsha(scriptDigest, List.of(), all);
    }

    InetAddress localAddress() {
        return sockets.get(0).getLocalAddress();
    }

    InetAddress redisAddress() {
        return sockets.get(0).getInetAddress();
    }

    @Override
    public void close() {
        for (Socket socket : sockets) {
            try {
                socket.close();
            } catch (IOException e) {
                // Nothing more can be done with it either way.
            }
        }
    }

    private Jedis connect(RedisAddress address) {
        SSLParameters checkHost = new SSLParameters();
        checkHost.setEndpointIdentificationAlgorithm("HTTPS");
        JedisClientConfig config = DefaultJedisClientConfig.builder()
                .timeoutMillis(PATIENCE_MILLIS)
                // Each renewal sends the channel an empty message, so silence means that the connection is dead.
                .blockingSocketTimeoutMillis((int) RedisDirectory.LEASE.toMillis())
                .ssl(address.secure())
                .sslParameters(checkHost)
                .user(address.user())
                .password(address.password())
                .database(address.database())
                .build();
        var factory = new DefaultJedisSocketFactory(new HostAndPort(address.host(), address.port()), config);
        int earlierSockets = sockets.size();
        return new Jedis(
                () -> {
                    // Jedis would quietly connect again, without signing in or choosing the database.
                    if (sockets.size() > earlierSockets) {
                        throw new JedisConnectionException("The connection was lost");
                    }
                    Socket socket = factory.createSocket();
                    sockets.add(socket);
                    return socket;
                },
                config);
    }

    private void subscribe(Jedis connection, Consumer<String> posts) {
        CompletableFuture<Boolean> subscribed = new CompletableFuture<>();
        JedisPubSub channel = new JedisPubSub() {
            @Override
            public void onSubscribe(String name, int count) {
                subscribed.complete(true);
            }

            @Override
            public void onMessage(String name, String message) {
                if (!message.isEmpty()) {
                    posts.accept(message);
                }
            }
        };
        Thread listener = Daemons.create("redis-listen", () -> {
            try {
                connection.subscribe(channel, "intercom:post:" + lease);
            } catch (JedisException e) {
                subscribed.complete(false);
            } finally {
                close(); // So the next command fails too, and the directory starts afresh.
            }
        });
        listener.start();
        if (!subscribed.completeOnTimeout(false, PATIENCE_MILLIS, MILLISECONDS).join()) {
            throw new JedisConnectionException("Cannot subscribe to the channels intercom:*");
        }
    }

    private static String script() {
        try (InputStream in = requireNonNull(RedisLink.class.getResourceAsStream("directory.lua"))) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
