package intercom.net;

import intercom.internal.message.Message;
import intercom.internal.message.MessageCode;
import intercom.net.internal.signalling.ConnectionErrors;
import intercom.net.internal.signalling.Wire;
import intercom.signal.ClientMessage;
import intercom.signal.Names;
import intercom.signal.OpenRoom;
import intercom.signal.Protocol;
import intercom.signal.ServerMessage;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads who is online, page by page, without taking a name. */
public final class PeerList {
    private static final int ANSWER_SECONDS = 10;
    /** Keeps a list of any length under the server's limit on messages. */
    private static final int PAUSE_BETWEEN_PAGES_MILLIS = 20;

    /** A page, or else a sentence about what went wrong. */
    private record Reply(ServerMessage.@Nullable Peers page, String trouble) {}

    private PeerList() {}

    /**
     * Passes on each name that contains {@code query}, in order.
     *
     * @throws IOException with a sentence for the user
     */
    public static void read(ServerAddress server, @Nullable String password, String query, Consumer<String> names)
            throws IOException, InterruptedException {
        BlockingQueue<Reply> replies = new ArrayBlockingQueue<>(2);
        Wire wire = new Wire(server, request(password, query, ""), listener(server, password, replies));
        wire.start();
        try {
            while (true) {
                ServerMessage.Peers page = next(replies, server);
                List<String> found = page.names();
                found.stream().filter(name -> Names.problem(name).isEmpty()).forEach(names);
                if (!page.more() || found.isEmpty()) {
                    return;
                }
                Thread.sleep(PAUSE_BETWEEN_PAGES_MILLIS);
                wire.send(request(password, query, found.get(found.size() - 1)));
            }
        } finally {
            wire.abandon();
        }
    }

    /** The first listed rooms whose name or a member's contains {@code query}. It fails like {@link #read}. */
    public static List<OpenRoom> rooms(ServerAddress server, @Nullable String password, String query)
            throws IOException, InterruptedException {
        BlockingQueue<Reply> replies = new ArrayBlockingQueue<>(2);
        Wire wire = new Wire(server, request(password, query, ""), listener(server, password, replies));
        wire.start();
        try {
            return next(replies, server).rooms();
        } finally {
            wire.abandon();
        }
    }

    private static ClientMessage request(@Nullable String password, String query, String after) {
        return new ClientMessage.ListNames(Protocol.VERSION, password, query, after, Protocol.REVISION);
    }

    private static ServerMessage.Peers next(BlockingQueue<Reply> replies, ServerAddress server)
            throws IOException, InterruptedException {
        Reply reply = replies.poll(ANSWER_SECONDS, TimeUnit.SECONDS);
        if (reply == null || reply.page == null) {
            throw new IOException(
                    reply == null ? MessageCode.SERVER_SILENT.with(server).text() : reply.trouble);
        }
        return reply.page;
    }

    private static Wire.Listener listener(
            ServerAddress server, @Nullable String password, BlockingQueue<Reply> replies) {
        return new Wire.Listener() {
            @Override
            public void received(Wire wire, ServerMessage message) {
                if (message instanceof ServerMessage.Peers page) {
                    replies.offer(new Reply(page, ""));
                } else if (message instanceof ServerMessage.Refused refused) {
                    ConnectionErrors.finalFailure(refused.code(), server, "", password)
                            .ifPresent(failed -> replies.offer(new Reply(null, failed.message())));
                }
            }

            @Override
            public void lost(Wire wire, Message why) {
                replies.offer(new Reply(null, why.text()));
            }
        };
    }
}
