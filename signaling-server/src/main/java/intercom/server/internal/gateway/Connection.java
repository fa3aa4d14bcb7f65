package intercom.server.internal.gateway;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import intercom.server.BoundedDraft;
import intercom.server.internal.limits.ClientLimits;
import intercom.server.internal.limits.FixedLimits;
import intercom.server.internal.report.Metrics;
import intercom.signal.Heartbeat;
import intercom.signal.Refusal;
import intercom.signal.ServerMessage;
import intercom.signal.TokenBucket;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import org.java_websocket.WebSocketImpl;
import org.java_websocket.WebSocketListener;
import org.java_websocket.drafts.Draft;
import org.java_websocket.framing.CloseFrame;
import org.java_websocket.framing.Framedata;
import org.java_websocket.framing.PingFrame;
import org.java_websocket.framing.TextFrame;
import org.jspecify.annotations.Nullable;

/** One client's socket from the moment it is accepted, with the limits that the library does not set. */
public final class Connection extends WebSocketImpl {
    private static final List<Draft> DRAFTS =
            List.of(new BoundedDraft(FixedLimits.MESSAGE_BYTES, socket -> ((Connection) socket).countFrame()));

    private final LongSupplier clock;
    private final Entrance entrance;
    private final Metrics metrics;
    private final Heartbeat heartbeat;
    private @Nullable StringBuilder request = new StringBuilder();
    private volatile ClientLimits limits = ClientLimits.PLAIN;
    private volatile TokenBucket frames;
    private volatile InetAddress address = InetAddress.getLoopbackAddress();
    private volatile boolean forRelay;
    private volatile boolean releaseOne = true;
    private volatile boolean saidGoodbye;
    private final AtomicLong framesHeard = new AtomicLong();
    private volatile long deadlineNanos;
    private volatile @Nullable Duration quiet;

    Connection(WebSocketListener listener, Entrance entrance, Metrics metrics, LongSupplier clock) {
        super(listener, DRAFTS);
        this.entrance = entrance;
        this.metrics = metrics;
        this.clock = clock;
        frames = new TokenBucket(limits.frameBurst(), limits.framesPerSecond(), clock.getAsLong());
        heartbeat = new Heartbeat(clock.getAsLong());
        extendDeadline();
    }

    void comesFrom(InetAddress address) {
        this.address = address;
    }

    /** The client's own, also behind a trusted proxy. */
    public InetAddress address() {
        return address;
    }

    boolean isForRelay() {
        return forRelay;
    }

    /** Takes the revision of the protocol that the client has named, if it has. */
    public void knows(@Nullable Integer revision) {
        releaseOne = revision == null || revision < 2;
    }

    /** For a client that has got its name. Until then the limits are the plain ones. */
    public void allow(ClientLimits granted) {
        if (!granted.equals(limits)) {
            limits = granted;
            frames = new TokenBucket(granted.frameBurst(), granted.framesPerSecond(), clock.getAsLong());
        }
    }

    public long framesHeard() {
        return framesHeard.get();
    }

    /** Whether the client closed the connection on purpose. */
    public boolean saidGoodbye() {
        return saidGoodbye;
    }

    /** Gives an unregistered client its time afresh. */
    public void extendDeadline() {
        deadlineNanos = clock.getAsLong() + FixedLimits.TIME_TO_REGISTER.toNanos();
    }

    /** Lifts the deadline. From now on the client is pinged after being quiet for this long. */
    public void keepAlive(Duration quiet) {
        this.quiet = quiet;
    }

    public void tell(ServerMessage message) {
        if (message instanceof ServerMessage.Refused refused && isOpen()) {
            metrics.count(Metrics.Series.REFUSALS, refused.code().name());
        }
        tell(new CachedBroadcast(message));
    }

    public void tell(CachedBroadcast broadcast) {
        TextFrame frame = new TextFrame();
        frame.setPayload(ByteBuffer.wrap(broadcast.json(releaseOne)));
        sendFrame(frame);
    }

    public void sendBinary(byte[] bytes, int length) {
        getDraft().createFrames(ByteBuffer.wrap(bytes, 0, length), false).forEach(this::sendFrame);
    }

    public void ping() {
        sendFrame(new PingFrame());
    }

    @Override
    public synchronized void close(int code, String message, boolean remote) {
        if (remote && isOpen() && code != CloseFrame.ABNORMAL_CLOSE) {
            saidGoodbye = true;
        }
        super.close(code, message, remote);
    }

    /** Says why, and closes. */
    public void refuse(Refusal code, String why) {
        tell(new ServerMessage.Refused(code, why));
        close(CloseFrame.POLICY_VALIDATION, code.name().toLowerCase(Locale.ROOT));
    }

    void tick(long nowNanos) {
        Duration allowed = quiet;
        if (allowed != null) {
            Heartbeat.Verdict verdict = heartbeat.check(nowNanos, allowed, FixedLimits.TIME_TO_ANSWER_PING);
            if (verdict == Heartbeat.Verdict.PING) {
                ping();
            } else if (verdict == Heartbeat.Verdict.DEAD) {
                drop("no answer to a ping");
            }
        } else if (nowNanos - deadlineNanos > 0) {
            if (isOpen() && !forRelay) {
                refuse(
                        Refusal.TIMEOUT,
                        "Register within " + FixedLimits.TIME_TO_REGISTER.toSeconds() + " s of connecting.");
            } else {
                drop("too slow");
            }
        }
        flush();
    }

    // The library can lose a demand to write that races with its own writing, and never closes after plain HTTP.
    private void flush() {
        if (hasBufferedData() || (getChannel() instanceof TlsChannel tls && tls.isNeedWrite())) {
            getWebSocketListener().onWriteDemand(this);
        } else if (isFlushAndClose()) {
            closeConnection();
        }
    }

    @Override
    public void decode(ByteBuffer bytes) {
        StringBuilder head = request;
        if (isFlushAndClose()) {
            return;
        } else if (head == null) {
            super.decode(bytes);
            return;
        }
        head.append(ISO_8859_1.decode(bytes));
        int end = head.indexOf("\r\n\r\n");
        if (!Character.isUpperCase(head.charAt(0))) {
            respond(Entrance.Reply.text("400 Bad Request", "This port speaks plain HTTP and WebSocket."), true);
        } else if ((end < 0 ? head.length() : end) > FixedLimits.HTTP_REQUEST_BYTES) {
            respond(Entrance.Reply.text("431 Request Header Fields Too Large", "The request is too large."), true);
        } else if (end >= 0) {
            request = null;
            route(new RequestHead(head.toString()));
        }
    }

    private void route(RequestHead head) {
        Optional<Entrance.Reply> reply = entrance.answer(this, head);
        if (reply.isPresent()) {
            respond(reply.get(), head.wantsBody());
            return;
        }
        if (head.isForRelay()) {
            forRelay = true;
            int rate = FixedLimits.RELAY_FRAMES_PER_SECOND;
            frames = new TokenBucket(rate, rate, clock.getAsLong());
        }
        super.decode(ByteBuffer.wrap(head.text().getBytes(ISO_8859_1)));
    }

    private void respond(Entrance.Reply reply, boolean withBody) {
        outQueue.add(ISO_8859_1.encode("HTTP/1.1 " + reply.status() + "\r\nContent-Type: " + reply.contentType()
                + "\r\nContent-Length: " + reply.body().length() + "\r\nConnection: close\r\n\r\n"
                + (withBody ? reply.body() : "")));
        flushAndClose(CloseFrame.NEVER_CONNECTED, reply.status(), false);
    }

    private void countFrame() {
        if (!isOpen()) {
            return;
        }
        long nowNanos = clock.getAsLong();
        heartbeat.heard(nowNanos);
        framesHeard.incrementAndGet();
        if (!frames.take(1, nowNanos)) {
            int limit = forRelay ? FixedLimits.RELAY_FRAMES_PER_SECOND : limits.framesPerSecond();
            refuse(Refusal.RATE_LIMIT, "Send at most " + limit + " messages a second.");
        }
    }

    /** Every frame leaves through here, pongs too. Once the connection is closing, frames are dropped. */
    @Override
    public void sendFrame(Framedata frame) {
        try {
            if (isOpen() && !write(getDraft().createBinaryFrame(frame))) {
                drop("not reading");
            }
        } catch (IOException e) {
            drop("closed by the client");
        }
    }

    // Straight to the socket if it can: the library keeps each socket that it has written to in a set that it walks on
    // every event, which with thousands of clients takes a whole core. Returns false if the queue is full.
    private boolean write(ByteBuffer bytes) throws IOException {
        synchronized (outQueue) {
            if (outQueue.isEmpty()) {
                getChannel().write(bytes);
            } else if (outQueue.size() >= limits.sendQueueFrames()
                    || outQueue.stream().mapToInt(ByteBuffer::remaining).sum() > limits.sendQueueBytes()) {
                return false;
            }
            if (bytes.hasRemaining()) {
                outQueue.add(bytes);
                getWebSocketListener().onWriteDemand(this);
            }
            return true;
        }
    }

    private void drop(String why) {
        closeConnection(CloseFrame.ABNORMAL_CLOSE, why);
    }
}
