package intercom.call.internal.group;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import intercom.call.Admission;
import intercom.call.Admission.OnChangedKey;
import intercom.call.Phone;
import intercom.call.internal.control.Duties;
import intercom.call.internal.control.GroupView;
import intercom.call.internal.leg.Leg;
import intercom.internal.message.Message;
import intercom.net.CallState;
import intercom.net.RoomState;
import intercom.net.internal.calling.CallLine;
import intercom.net.internal.group.GroupState;
import intercom.net.internal.group.Job;
import intercom.net.internal.group.NetworkEvent;
import intercom.net.internal.group.Permit;
import intercom.net.internal.group.RoomKey;
import intercom.net.internal.line.Line;
import intercom.net.internal.path.Scope;
import intercom.net.internal.path.SecureLink;
import intercom.secure.Envelope;
import intercom.secure.Handshake;
import intercom.secure.Identity;
import intercom.settings.Profile;
import intercom.settings.Settings;
import intercom.signal.ClientMessage;
import java.net.InetSocketAddress;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/**
 * Phones, a server and a network on paper, watched for three things: nothing reaches a key that was not approved, no room
 * becomes less private, and no leg ends unless a person or a verdict has ended it.
 */
final class PaperTown {
    private static final long STEP_NANOS = MILLISECONDS.toNanos(10);
    private static final int STEPS_PER_TICK = 5;
    private static final int STEPS_PER_WORD = 40;

    /** Of a control datagram that holds an acknowledgement and no message. */
    private static final int ACKNOWLEDGEMENT_BYTES = Envelope.OVERHEAD_BYTES + 8;

    /** Reports and marks of silence are smaller. */
    private static final int LEAST_BYTES_OF_SOUND = 130;

    private static final Map<String, Identity> IDENTITIES = new ConcurrentHashMap<>();

    final PaperServer server;
    final List<Resident> residents = new ArrayList<>();

    /** What has come up, so that a test can tell that its stories are not idle. */
    final Set<String> seen = new HashSet<>();

    /** The two ends of each call, by its safety code. */
    private final Map<String, List<End>> ends = new HashMap<>();

    private final Queue<Runnable> inFlight = new ArrayDeque<>();
    private final Random random;
    private int steps;

    /** {@code random} names the rooms that calls grow into. */
    PaperTown(PaperServer server, Random random) {
        this.server = server;
        this.random = random;
    }

    /** It has another key than theirs for those whom it {@code doubts}. A {@code station} answers by itself. */
    Resident add(String name, boolean station, OnChangedKey onChangedKey, String... doubts) {
        Profile profile = Profile.temporary(Settings.DEFAULT);
        for (String doubted : doubts) {
            profile.addressBook()
                    .update(
                            PaperPhone.SERVER,
                            contacts -> contacts.withKey(
                                    doubted, identity("earlier").publicKey()));
        }
        Phone.Options options = Phone.Options.of(profile).withAdmission(new Admission(onChangedKey, List.of()));
        Resident resident =
                new Resident(name, identity(name), station ? options.withAnswerAll() : options, Set.of(doubts));
        if (!station) {
            resident.line.takeSecondCalls();
        }
        residents.add(resident);
        server.register(resident);
        return resident;
    }

    /** A station that takes the name of one who is cut off, with a key of its own. */
    Resident addImpostor(String name) {
        Resident impostor = new Resident(
                name,
                identity("impostor"),
                Phone.Options.of(Profile.temporary(Settings.DEFAULT)).withAnswerAll(),
                Set.of());
        residents.add(impostor);
        server.register(impostor);
        return impostor;
    }

    /** Those to whom it sends more than marks of silence, once what it sent before has died away. */
    Set<String> hearersOf(Resident speaker) {
        speaker.beLoud();
        for (int i = 0; i < 4; i++) {
            speaker.hearers.clear();
            speaker.speak();
        }
        return Set.copyOf(speaker.hearers);
    }

    /** Works off every queue that is not {@code stalled}, which is asked with a number for each. */
    void step(IntPredicate stalled) {
        steps++;
        List.copyOf(inFlight).forEach(arrival -> inFlight.remove().run());
        int queue = 0;
        for (Resident phone : residents) {
            phone.nowNanos += STEP_NANOS;
            if (steps % STEPS_PER_TICK == 0) {
                phone.onLine(CallLine::tick);
            }
            if (steps % (2 * STEPS_PER_TICK) == 0 && phone.groups.has(job -> job != Job.TALK)) {
                phone.toPhone.add(() -> {});
            }
            for (boolean runs = !stalled.test(queue++); runs && !phone.toServer.isEmpty(); ) {
                server.serve(phone, phone.toServer.remove());
            }
            for (boolean runs = !stalled.test(queue++); runs && !phone.toLine.isEmpty(); ) {
                phone.toLine.remove().run();
            }
            for (int turns = stalled.test(queue++) ? 0 : phone.toPhone.size() + (phone.groups.hasChanges() ? 1 : 0);
                    turns > 0;
                    turns--) {
                phone.runPhone();
            }
            for (boolean runs = !stalled.test(queue++); runs && !phone.toWindow.isEmpty(); ) {
                phone.window = phone.toWindow.remove();
            }
            if (steps % STEPS_PER_WORD == 0) {
                phone.speak();
            }
        }
    }

    void run(int millis) {
        for (long left = MILLISECONDS.toNanos(millis); left > 0; left -= STEP_NANOS) {
            step(queue -> false);
        }
    }

    private static Identity identity(String name) {
        return IDENTITIES.computeIfAbsent(name, absent -> Identity.generate());
    }

    final class Resident extends PaperPhone {
        final boolean station;
        final List<Message> setbacks = new ArrayList<>();
        List<GroupView> window = List.of();
        boolean failsToOpenLegs;
        int legsTried;

        /** The group that goes on, as the line last told of it. */
        Optional<GroupState> group = Optional.empty();

        private final Set<String> doubted;
        private final Set<String> approvedCalls = new HashSet<>();
        private final Set<String> unlistedRooms = new HashSet<>();
        private final Map<Long, GroupState> before = new HashMap<>();
        private final Set<Long> seated = new HashSet<>();
        private final Set<String> hearers = new HashSet<>();
        private final Set<String> roomsLeft = new HashSet<>();
        private boolean userIsLeaving;
        private boolean cutOff;
        private boolean wasCutOff;
        private boolean wasInSeveralRooms;

        Resident(String name, Identity identity, Phone.Options options, Set<String> doubted) {
            super(name, identity, options);
            station = options.answerAll();
            online = false;
            this.doubted = new HashSet<>(doubted);
        }

        /** For the only verbs by which a user ends healthy legs. */
        void leave(Line.Verb verb) {
            onLine((calls, atNanos) -> {
                userIsLeaving = true;
                verb.run(calls, atNanos);
                userIsLeaving = false;
            });
        }

        void take(Duties duties) {
            groups.take(duties);
            line.redialFor(duties.patience());
            line.side().takeCalls(duties.takesVisits());
        }

        /** Takes its network away, or gives it back. */
        void cutOff(boolean off) {
            cutOff = off;
            wasCutOff = true;
            if (off) {
                server.drop(this);
            } else {
                server.register(this);
            }
        }

        boolean isCutOff() {
            return cutOff;
        }

        /** Its groups that go on, as its window last showed them. */
        List<GroupView> groups(Job job) {
            return window.stream()
                    .filter(view -> view.job() == job && !view.isOver())
                    .toList();
        }

        void trust(CallState.Connected call) {
            doubted.remove(call.peer());
            toPhone.add(() -> gate.trust(call));
        }

        void letInOnce(CallState.Connected call) {
            approvedCalls.add(call.safetyCode());
            toPhone.add(() -> groups.letInOnce(call));
        }

        Optional<GroupState.Stay> stay() {
            return group.flatMap(GroupState::room);
        }

        /** Those to whom it has a leg. */
        List<String> connected() {
            return group.stream()
                    .flatMap(PaperTown::connections)
                    .map(CallState.Connected::peer)
                    .sorted()
                    .toList();
        }

        boolean doubts(String name) {
            return doubted.contains(name);
        }

        @Override
        void published(NetworkEvent event) {
            if (event instanceof NetworkEvent.Setback setback) {
                setbacks.add(setback.why());
                seen.add(setback.why().code().name());
            } else if (event instanceof GroupState now) {
                Optional.ofNullable(before.put(now.id(), now)).ifPresent(earlier -> {
                    checkPrivacy(earlier, now);
                    connections(earlier)
                            .filter(call ->
                                    now.job() == Job.TALK && connections(now).noneMatch(call::equals))
                            .forEach(call -> checkEnd(earlier, call));
                });
                now.room()
                        .filter(stay -> stay.key().unlisted())
                        .ifPresent(stay -> unlistedRooms.add(stay.key().name()));
                now.room()
                        .flatMap(GroupState.Stay::problem)
                        .ifPresent(why -> seen.add(why.code().name()));
                wasInSeveralRooms |= before.values().stream()
                                .filter(state -> state.room().isPresent() && !state.isOver())
                                .count()
                        > 1;
                now.channel().filter(room -> now.isOver()).ifPresent(room -> roomsLeft.add(room.name()));
                group = now.waiting() || now.job() != Job.TALK
                        ? group
                        : Optional.of(now).filter(present -> !present.isOver());
            }
        }

        @Override
        void soundSent(CallState.Connected call) {
            checkApproved("sound", call.peer(), call.safetyCode());
            before.values().stream()
                    .filter(state -> connections(state).anyMatch(call::equals))
                    .forEach(state -> {
                        assertThat(state.job())
                                .as("the job of a leg that %s sends on", name())
                                .isNotEqualTo(Job.ANNOUNCED);
                        seen.add("sound while " + state.job());
                    });
        }

        @Override
        public void send(ClientMessage message) {
            if (message instanceof ClientMessage.Call call
                    && stay().filter(stay -> stay.key().unlisted()).isPresent()) {
                assertThat(unlistedRooms)
                        .as("named to a key that is not proven yet")
                        .doesNotContain(String.valueOf(call.invitation()));
            }
            super.send(message);
        }

        @Override
        public RoomKey newAdHocRoom() {
            return new RoomKey(
                    "call-%08x".formatted(random.nextInt()), RoomKey.adHoc().secret(), true);
        }

        @Override
        public SecureLink openLink(Handshake.Session session, SecureLink.Owner owner, long atNanos) {
            return new End(this, session, owner).link;
        }

        @Override
        public Leg openLeg(CallState.Connected call, Permit permit, long atNanos) {
            legsTried++;
            if (failsToOpenLegs) {
                throw new IllegalStateException("A fault that the test has asked for");
            }
            return super.openLeg(call, permit, atNanos);
        }

        private void checkApproved(String what, String peer, String safetyCode) {
            assertThat(!doubts(peer) || approvedCalls.contains(safetyCode))
                    .as("%s from %s for %s", what, name(), peer)
                    .isTrue();
            seen.add(doubts(peer) ? what + " once" : what);
        }

        private void checkPrivacy(GroupState earlier, GroupState now) {
            GroupState.Stay was = earlier.room()
                    .filter(stay -> stay.stage() != RoomState.Stage.ENTERING)
                    .orElse(null);
            GroupState.Stay is = now.room().orElse(null);
            if (was != null && is.key().name().equals(was.key().name()) && seated.contains(now.id())) {
                assertThat(is.key().secret()).isEqualTo(was.key().secret());
                assertThat(is.key().unlisted() || !was.key().unlisted())
                        .as("%s stays unlisted for %s", is.key(), name())
                        .isTrue();
            } else if (was != null && !is.key().name().equals(was.key().name())) {
                seen.add("moved");
                seated.remove(now.id());
            }
            if (is != null && is.stage() == RoomState.Stage.OPEN) {
                seated.add(now.id());
            }
        }

        private void checkEnd(GroupState earlier, CallState.Connected call) {
            List<End> pair = ends.get(call.safetyCode());
            End own = pair.stream().filter(end -> end.phone == this).findFirst().orElseThrow();
            boolean deserted = station && connections(earlier).allMatch(leg -> resident(leg.peer()).station);
            seen.add(deserted && !userIsLeaving && !own.other().closed() ? "deserted" : "leg ended");
            Resident peer = own.other().phone;
            boolean peerLeftRoom = earlier.channel()
                    .filter(room -> peer.roomsLeft.contains(room.name()))
                    .isPresent();
            assertThat(userIsLeaving
                            || wasCutOff
                            || peer.wasCutOff
                            || (peerLeftRoom && peer.wasInSeveralRooms)
                            || deserted
                            || failsToOpenLegs
                            || own.other().closed())
                    .as("a cause for the end of the leg from %s to %s", name(), call.peer())
                    .isTrue();
        }
    }

    private static Stream<CallState.Connected> connections(GroupState group) {
        return group.peers().stream()
                .map(GroupState.PeerState::call)
                .filter(CallState.Connected.class::isInstance)
                .map(CallState.Connected.class::cast);
    }

    private Resident resident(String name) {
        return residents.stream()
                .filter(resident -> resident.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    /** One end of a call, whose every datagram is looked at. The relay outlives a restart, and nothing is lost unless an end is cut off. */
    private final class End extends PaperPhone.Port implements SecureLink.Owner {
        final Resident phone;
        final SecureLink link;
        private final Handshake.Session session;
        private final SecureLink.Owner owner;

        End(Resident phone, Handshake.Session session, SecureLink.Owner owner) {
            super(PaperPhone.address(1 + residents.indexOf(phone)));
            this.phone = phone;
            this.session = session;
            this.owner = owner;
            link = new SecureLink(session, this, Scope.NETWORK, this, phone.nowNanos);
            ends.computeIfAbsent(session.safetyCode(), code -> new ArrayList<>())
                    .add(this);
        }

        End other() {
            return ends.get(session.safetyCode()).stream()
                    .filter(end -> end != this)
                    .findFirst()
                    .orElse(null);
        }

        boolean closed() {
            return link.isClosed();
        }

        @Override
        public void send(byte[] buffer, int length, InetSocketAddress target) {
            if (!Envelope.startsWith(buffer[0])) {
                return;
            }
            byte[] datagram = Arrays.copyOf(buffer, length);
            inspect(datagram);
            boolean relayed = target.equals(PaperPhone.RELAY);
            if (!relayed) {
                checkApproved("a direct datagram");
            }
            InetSocketAddress source = relayed ? target : PaperPhone.address(1 + residents.indexOf(phone));
            End far = other();
            // Sound is counted where it is made, and not worth decoding.
            if (far != null && Envelope.kind(datagram) == Envelope.Kind.MEDIA && length > LEAST_BYTES_OF_SOUND) {
                phone.hearers.add(far.phone.name());
            } else if (far != null
                    && Envelope.kind(datagram) != Envelope.Kind.MEDIA
                    && !phone.cutOff
                    && !far.phone.cutOff) {
                inFlight.add(() -> far.link.receive(datagram, length, source, far.phone.nowNanos));
            }
        }

        @Override
        public void signal(byte[] datagram) {
            inspect(datagram);
            owner.signal(datagram);
        }

        @Override
        public void connected() {
            owner.connected();
        }

        @Override
        public void peerHungUp() {
            owner.peerHungUp();
        }

        @Override
        public boolean admitsPeer() {
            return owner.admitsPeer();
        }

        @Override
        public void received(byte[] message) {
            owner.received(message);
        }

        @Override
        public void controlOverflowed() {
            owner.controlOverflowed();
        }

        private void inspect(byte[] datagram) {
            Envelope.Kind kind = Envelope.kind(datagram);
            if (kind == Envelope.Kind.ADDRESSES
                    || kind == Envelope.Kind.ROOM
                    || (kind == Envelope.Kind.CONTROL && datagram.length > ACKNOWLEDGEMENT_BYTES)) {
                checkApproved(kind.name());
            }
        }

        private void checkApproved(String what) {
            Resident peer = residents.stream()
                    .filter(any -> any.identity().publicKey().equals(session.peerKey()))
                    .findFirst()
                    .orElseThrow();
            phone.checkApproved(what, peer.name(), session.safetyCode());
        }
    }
}
