package intercom.call;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import intercom.audio.Sound;
import intercom.media.Impairment;
import intercom.media.MediaSettings;
import intercom.net.CallState;
import intercom.net.ServerAddress;
import intercom.net.internal.calling.CallLine;
import intercom.net.internal.calling.WithoutRooms;
import intercom.net.internal.path.LocalPort;
import intercom.net.internal.path.Scope;
import intercom.net.internal.path.SecureLink;
import intercom.secure.Handshake;
import intercom.secure.Identity;
import intercom.secure.PeerKey;
import intercom.signal.ClientMessage;
import intercom.signal.Outcome;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.LongConsumer;

/**
 * A real line, receptionist and legs, with a queue wherever a phone has a thread between them. A test works the queues
 * off as slowly as it likes, and plays the server.
 */
final class PaperPhone implements WithoutRooms, LocalPort, Receptionist.Switch {
    static final ServerAddress SERVER = ServerAddress.loopback(1);

    final Queue<ClientMessage> toServer = new ArrayDeque<>();
    final Queue<Runnable> toPhone = new ArrayDeque<>();
    final Queue<Runnable> toLine = new ArrayDeque<>();
    final Queue<CallState> toWindow = new ArrayDeque<>();
    final CallLine line = new CallLine(this, 0);
    final Receptionist receptionist;
    long nowNanos;

    private final Identity identity;
    private final Conference conference = new Conference();
    private final Consumer<CallState> published;
    private final Consumer<CallState.Connected> soundSent;
    private final short[] block = new short[2 * Sound.MAX_BLOCK_FRAMES];
    private Leg leg;
    private Runnable checkLeg = () -> {};

    PaperPhone(Phone.Options options, Consumer<CallState> published, Consumer<CallState.Connected> soundSent) {
        identity = options.profile().identity();
        receptionist = new Receptionist(options, () -> SERVER, this);
        this.published = published;
        this.soundSent = soundSent;
    }

    /** One turn of the phone's thread. */
    void runPhone() {
        toPhone.remove().run();
        receptionist.review();
        if (leg != null) {
            leg.letHear(receptionist.mayHear());
        }
    }

    /** Long enough for a leg to stop waiting for its peer, and to fill a chunk. */
    void speak() {
        for (int i = 0; i < 2; i++) {
            nowNanos += MILLISECONDS.toNanos(500);
            conference.capture(block, block.length / 2, false, nowNanos);
        }
        checkLeg.run();
    }

    private void enter(CallState next) {
        CallState shown = receptionist.follow(next);
        toWindow.add(shown);
        if (shown instanceof CallState.Connected call) {
            join(call);
        } else if (shown instanceof CallState.Ended && leg != null) {
            conference.remove(leg);
            leg = null;
        }
    }

    private void join(CallState.Connected call) {
        Leg joined = new Leg(call, MediaSettings.DEFAULT, Impairment.NONE, conference.encoding(), nowNanos);
        leg = joined;
        conference.add(joined);
        AtomicLong counted = new AtomicLong();
        checkLeg = () -> {
            // With no impairment, ending a leg only reads its totals.
            long packets = joined.end(nowNanos).totals().orElseThrow().sent().packets();
            if (counted.getAndSet(packets) < packets) {
                soundSent.accept(call);
            }
        };
    }

    @Override
    public void accept(CallState.Incoming call) {
        toLine.add(() -> line.accept(call, nowNanos));
    }

    @Override
    public void decline(CallState.Incoming call) {
        toLine.add(() -> line.decline(call, Outcome.DECLINED));
    }

    @Override
    public void declineDoNotDisturb(CallState.Incoming call) {
        toLine.add(() -> line.decline(call, Outcome.DO_NOT_DISTURB));
    }

    @Override
    public void hangUpOn(PeerKey peer) {
        toLine.add(() -> line.hangUpOn(peer));
    }

    @Override
    public Identity identity() {
        return identity;
    }

    @Override
    public Optional<InetSocketAddress> server() {
        return Optional.of(new InetSocketAddress(InetAddress.getLoopbackAddress(), 1));
    }

    @Override
    public void send(ClientMessage message) {
        toServer.add(message);
    }

    @Override
    public void send(byte[] datagram, int length, InetSocketAddress target) {}

    @Override
    public void publish(CallState state) {
        published.accept(state);
        toPhone.add(() -> enter(state));
    }

    @Override
    public void turnedAway(String caller) {}

    @Override
    public SecureLink openLink(Handshake.Session session, SecureLink.Owner owner, long atNanos) {
        toLine.add(owner::connected);
        return new SecureLink(session, this, Scope.THIS_MACHINE, owner, atNanos);
    }

    @Override
    public void later(LongConsumer event) {
        toLine.add(() -> event.accept(nowNanos));
    }

    @Override
    public void execute(Runnable task) {
        task.run();
    }

    @Override
    public void findAddresses(Scope scope, Consumer<List<InetSocketAddress>> then) {}
}
