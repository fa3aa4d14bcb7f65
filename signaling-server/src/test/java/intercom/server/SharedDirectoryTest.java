package intercom.server;

import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;

/** The tests of names, calls, rooms and the relay, unchanged, with the clients spread over two nodes. */
@Tag("redis")
class SharedDirectoryTest {
    @AutoClose
    private final TestRedis redis = new TestRedis();

    @Nested
    class Names extends RegistrationTest {
        @Override
        TestServer start(ServerOptions options, String flags) {
            return redis.twoNodes(options, flags);
        }
    }

    @Nested
    class Calling extends CallsTest {
        @Override
        TestServer start(ServerOptions options, String flags) {
            return redis.twoNodes(options, flags);
        }
    }

    @Nested
    class Relaying extends RelayPathsTest {
        @Override
        TestServer start(ServerOptions options, String flags) {
            return redis.twoNodes(options, flags);
        }
    }

    @Nested
    class Channels extends ChannelsTest {
        @Override
        TestServer start(ServerOptions options, String flags) {
            return redis.twoNodes(options, flags);
        }
    }

    @Nested
    class SideCalls extends SideCallsTest {
        @Override
        TestServer start(ServerOptions options, String flags) {
            return redis.twoNodes(options, flags);
        }
    }

    @Nested
    class Meeting extends RoomsTest {
        @Override
        TestServer start(ServerOptions options, String flags) {
            return redis.twoNodes(options, flags);
        }
    }
}
