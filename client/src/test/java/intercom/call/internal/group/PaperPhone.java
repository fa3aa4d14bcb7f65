package intercom.call.internal.group;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import intercom.audio.Sound;
import intercom.call.Phone;
import intercom.call.internal.control.GroupView;
import intercom.call.internal.leg.AnnouncementTape;
import intercom.call.internal.leg.Conference;
import intercom.call.internal.leg.Leg;
import intercom.internal.message.Message;
import intercom.media.Impairment;
import intercom.media.MediaSettings;
import intercom.net.CallState;
import intercom.net.PeerLink;
import intercom.net.ServerAddress;
import intercom.net.internal.calling.CallEnvironment;
import intercom.net.internal.calling.CallLine;
import intercom.net.internal.group.Job;
import intercom.net.internal.group.NetworkEvent;
import intercom.net.internal.group.Permit;
import intercom.net.internal.line.Line;
import intercom.net.internal.path.LocalPort;
import intercom.net.internal.path.Scope;
import intercom.secure.Identity;
import intercom.signal.ClientMessage;
import intercom.signal.Protocol;
import intercom.stun.Stun;
import java.net.InetSocketAddress;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.LongConsumer;

/**
 * A real line, groups, links and legs, with a queue wherever a phone has a thread between them. A test works the queues
 * off as slowly as it likes, and plays the server and the network.
 */
abstract class PaperPhone implements CallEnvironment, GroupSound {
    static final ServerAddress SERVER = ServerAddress.loopback(1);

    /** From the range reserved for documentation. */
    static final InetSocketAddress RELAY = address(100);

    final Queue<ClientMessage> toServer = new ArrayDeque<>();
    final Queue<Runnable> toPhone = new ArrayDeque<>();
    final Queue<Runnable> toLine = new ArrayDeque<>();
    final Queue<List<GroupView>> toWindow = new ArrayDeque<>();
    final CallLine line = new CallLine(this, 0);
    final AdmissionGate gate;
    final Groups groups;
    final List<Message> news = new ArrayList<>();
    final List<Chime> chimes = new ArrayList<>();
    boolean online = true;
    boolean deaf;
    int serverRevision = Protocol.REVISION;
    long nowNanos;

    private final String name;
    private final Identity identity;
    private final Conference conference = new Conference();
    private final short[] block = Sound.newBlock();
    private final Map<Leg, Runnable> legChecks = new LinkedHashMap<>();
    private List<GroupView> shown = List.of();

    PaperPhone(String name, Identity identity, Phone.Options options) {
        this.name = name;
        this.identity = identity;
        gate = new AdmissionGate(options.admission(), options.profile(), () -> SERVER);
        groups = new Groups(options, gate, this, this::onLine);
    }

    static InetSocketAddress address(int host) {
        return Stun.socketAddress(new byte[] {(byte) 203, 0, 113, (byte) host}, 5000);
    }

    abstract void published(NetworkEvent event);

    abstract void soundSent(CallState.Connected call);

    final void onLine(Line.Verb verb) {
        toLine.add(() -> verb.run(line, nowNanos));
    }

    /** One turn of the phone's thread. */
    final void runPhone() {
        Optional.ofNullable(toPhone.poll()).ifPresent(Runnable::run);
        groups.update(nowNanos);
        legChecks.keySet().forEach(leg -> leg.announce(PeerLink.Status.NONE));
        List<GroupView> views = groups.views();
        news.addAll(groups.takeRemarks());
        if (!views.equals(shown)) {
            news.addAll(GroupNews.between(shown, views, gate.contacts()));
            shown = views;
            toWindow.add(views);
        }
    }

    /** Makes the microphone give noise, which costs a test more time than silence does. */
    final void beLoud() {
        Random noise = new Random(1);
        for (int i = 0; i < block.length; i++) {
            block[i] = (short) noise.nextInt(8000);
        }
    }

    final boolean needsMicrophone() {
        return conference.isRecording() || legChecks.keySet().stream().anyMatch(Leg::needsMicrophone);
    }

    /** Enough to fill a chunk, and later than a leg waits for its peer. */
    final void speak() {
        for (int i = 1; i <= 2; i++) {
            conference.capture(block, block.length / 2, false, nowNanos + MILLISECONDS.toNanos(500));
        }
        legChecks.values().forEach(Runnable::run);
    }

    @Override
    public Identity identity() {
        return identity;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public int serverRevision() {
        return serverRevision;
    }

    @Override
    public Optional<InetSocketAddress> server() {
        return Optional.of(RELAY).filter(relay -> online);
    }

    @Override
    public void send(ClientMessage message) {
        if (online) {
            toServer.add(message);
        }
    }

    @Override
    public void publish(NetworkEvent event) {
        published(event);
        toPhone.add(() -> groups.receive(event));
    }

    @Override
    public void later(LongConsumer event) {
        toLine.add(() -> event.accept(nowNanos));
    }

    @Override
    public void begin(Job job) {}

    @Override
    public void end(Job job) {}

    @Override
    public void startLeg(Leg leg) {
        conference.add(leg);
    }

    @Override
    public void recordOn(AnnouncementTape tape) {
        conference.recordOn(tape);
    }

    @Override
    public Leg openLeg(CallState.Connected call, Permit permit, long atNanos) {
        Leg leg = new Leg(call, permit, MediaSettings.DEFAULT, Impairment.NONE, conference.encoding(), atNanos);
        AtomicLong counted = new AtomicLong();
        legChecks.put(leg, () -> {
            // With no impairment, ending a leg only reads its totals.
            long packets = leg.end(nowNanos).totals().orElseThrow().sent().packets();
            if (counted.getAndSet(packets) < packets) {
                soundSent(call);
            }
        });
        return leg;
    }

    @Override
    public void closeLeg(Leg leg) {
        conference.remove(leg);
        legChecks.remove(leg);
    }

    @Override
    public void chime(Chime chime) {
        chimes.add(chime);
    }

    @Override
    public void holdMicrophoneOpen(boolean held) {}

    @Override
    public boolean waitsForKey() {
        return false;
    }

    @Override
    public boolean isDeaf() {
        return deaf;
    }

    @Override
    public boolean isReadyToPlay() {
        return true;
    }

    @Override
    public boolean isSettled() {
        return true;
    }

    /** A port that does its work at once. */
    abstract static class Port implements LocalPort {
        private final InetSocketAddress address;

        Port(InetSocketAddress address) {
            this.address = address;
        }

        @Override
        public void execute(Runnable task) {
            task.run();
        }

        @Override
        public void findAddresses(Scope scope, Consumer<List<InetSocketAddress>> then) {
            then.accept(List.of(address));
        }
    }
}
