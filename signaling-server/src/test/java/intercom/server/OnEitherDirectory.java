package intercom.server;

/** Tests that run on a server of one process, and again, in {@link SharedDirectoryTest}, on two nodes that share a Redis. */
abstract class OnEitherDirectory {
    TestServer start(ServerOptions options, String flags) {
        return new TestServer(options, 1, flags);
    }
}
