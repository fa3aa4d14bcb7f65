package intercom.call;

import intercom.audio.SoundSystem;
import intercom.call.Notice.Topic;
import intercom.call.PhoneState.Conversation;
import intercom.media.Impairment;
import intercom.media.MediaEndpoint;
import intercom.media.MediaSample;
import intercom.media.MediaSettings;
import intercom.net.CallState;
import intercom.net.EndReason;
import intercom.net.Exchange;
import intercom.net.Invitation;
import intercom.net.RoomState;
import intercom.net.ServerAddress;
import intercom.settings.Account;
import intercom.settings.Profile;
import intercom.settings.Settings;
import java.util.ArrayDeque;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The workings of a {@link Phone}, all on its one thread: follows the call's state and keeps the parts in step. It never
 * waits. A change of the call that the phone is not ready to show stays in a queue, and verbs are served meanwhile.
 */
final class Switchboard implements Exchange.Listener, AutoCloseable {
    /** With no loudspeaker nobody waits for the sound, and a recording is better without the buffer's adjustments. */
    private static final double UNHEARD_BUFFER_FLOOR_MS = 20;

    /** Something that the exchange has told. */
    private interface Change {
        /** Returns false if it cannot be shown yet, and must be tried again. */
        boolean apply(long nowNanos);
    }

    private final Phone.Options options;
    private final Profile profile;
    private final Executor thread;
    private final Notices notices = new Notices();
    private final SoundDesk sound;
    private final Logbook logbook;
    private final Errands network;
    private final Errands chores;
    private final Lookout lookout;
    private final Invitations invitations = new Invitations(notices);
    private final Queue<Change> changes = new ArrayDeque<>();
    private Registration registration;
    private volatile CallState state = new CallState.Idle();
    private @Nullable Leg leg;
    private Receptionist receptionist;
    private @Nullable Gathering gathering;
    private CallState.@Nullable Incoming waiting;
    private BiConsumer<String, MediaSample> memberSamples = (member, sample) -> {};
    private @Nullable Conversation lastConversation;
    private Impairment impairment = Impairment.NONE;
    private boolean warm;
    private boolean signedOff;

    /** Blocks until the server on this machine, if one is needed, has started. */
    Switchboard(Phone.Options options, Executor thread) {
        this.options = options;
        this.thread = thread;
        profile = options.profile();
        sound = new SoundDesk(options.soundSystem(), profile.devices(), notices, thread);
        logbook = new Logbook(profile.calls());
        network = new Errands("registration", thread);
        chores = new Errands("phone-chores", thread);
        lookout = new Lookout(options, thread);
        registration = new Registration(settings().accountInUse(), options, thread, network, this);
        receptionist = newReceptionist();
        network.await();
        chores.run(() -> MediaEndpoint.warmUp(settings().media().codec()), () -> warm = true);
    }

    void withExchange(Consumer<Exchange> verb) {
        registration.withExchange(verb);
    }

    /** Any thread may ask. */
    CallState call() {
        return state;
    }

    SoundDesk sound() {
        return sound;
    }

    void dismiss(Notice notice) {
        notices.dismiss(notice);
    }

    void impair(Impairment next) {
        impairment = next;
    }

    Receptionist receptionist() {
        return receptionist;
    }

    void letInOnce(CallState.Connected call) {
        receptionist.letInOnce(call);
        Optional.ofNullable(gathering).ifPresent(room -> room.letInOnce(call));
    }

    void changeMix(String member, UnaryOperator<MemberMix> change) {
        Optional.ofNullable(gathering).ifPresent(room -> room.changeMix(member, change));
    }

    void sampleMembers(BiConsumer<String, MediaSample> samples) {
        memberSamples = samples;
    }

    void follow(Invitation invitation) {
        ServerAddress server = invitation.server();
        if (lookout.isOwn(server.toString())) {
            profile.settings()
                    .update(settings -> settings.withNearby(settings.nearby().withoutVisit()));
        } else if (Invitations.addressesOfServer(state()).noneMatch(server::equals)) {
            profile.settings().update(settings -> settings.withVisit(server, ""));
        }
        invitations.await(invitation.room(), settings().accountInUse().server(), System.nanoTime());
    }

    void save() {
        if (chores.isIdle()) {
            chores.run(profile::save);
        }
    }

    void reconnect() {
        if (busy() || signedOff) {
            return;
        }
        Account account = settings().accountInUse();
        if (registration.suits(account)) {
            registration.rejoin(account);
        } else {
            registration.close();
            registration = new Registration(account, options, thread, network, this);
        }
    }

    @Override
    public void call(CallState next) {
        changes.add(nowNanos -> followCall(next, nowNanos));
    }

    @Override
    public void turnedAway(String caller) {
        logbook.turnedAway(caller);
    }

    @Override
    public void waiting(CallState next) {
        changes.add(nowNanos -> {
            waiting = next instanceof CallState.Incoming caller && receptionist.letsWait(caller) ? caller : null;
            sound.signalWaiting(waiting != null);
            if (next instanceof CallState.Ended ended) {
                logbook.waitedInVain(ended);
            }
            return true;
        });
    }

    @Override
    public void room(RoomState next) {
        changes.add(nowNanos -> followRoom(next, nowNanos));
    }

    /** A peer who may not hear us may not bring others who would. */
    @Override
    public void askedIntoRoom(CallState.Connected call) {
        changes.add(nowNanos -> {
            if (call.equals(state) && receptionist.mayHear()) {
                withExchange(exchange -> exchange.followIntoRoom(call));
            }
            return true;
        });
    }

    @Override
    public void couldNotAdd(String why) {
        notices.clear(Topic.ADDING);
        notices.post(Topic.ADDING, Notice.Severity.WARNING, why);
    }

    /** Applies whatever has changed. A new name or server waits for the end of a call, which it would cut off. */
    void update(long nowNanos) {
        sound.change(mediaSettings(), impairment);
        takeChange(nowNanos);
        Settings settings = settings();
        if (!settings.accountInUse().equals(registration.account())) {
            reconnect();
        }
        followSurroundings(settings, nowNanos);
        receptionist.review();
        if (leg != null) {
            leg.letHear(receptionist.mayHear());
        }
        if (gathering != null && !gathering.isOver()) {
            gathering.review(receptionist.contacts());
            gathering.update(nowNanos);
        }
        registration
                .echo()
                .ifPresent(echo -> echo.follow(new EchoPeer.Host(registration.name(), settings.media(), impairment)));
        sound.update(settings, registration.name());
        notices.warnWhile(Topic.HOSTING, registration.hostingProblem());
        notices.warnWhile(
                Topic.STORAGE, Optional.of(String.join(" ", profile.problems())).filter(text -> !text.isEmpty()));
    }

    private void followSurroundings(Settings settings, long nowNanos) {
        if (!signedOff) {
            registration.tick(nowNanos);
            lookout.follow(settings.nearby().agreed(), registration.presence());
            Account account = settings.accountInUse();
            boolean ready = account.equals(registration.account()) && registration.isOnline() && !busy();
            invitations
                    .due(account.server(), ready, nowNanos)
                    .ifPresent(room -> withExchange(exchange -> exchange.joinRoom(room)));
        }
    }

    /** Whether anything needs watching ten times a second. */
    boolean isActive() {
        return sound.isActive() || registration.echo().filter(EchoPeer::inCall).isPresent();
    }

    /** Runs ten times a second while the phone is active. */
    void measure(long nowNanos) {
        registration.echo().ifPresent(echo -> echo.tick(nowNanos));
        sound.tick();
        if (leg != null && !leg.isPlayingTail()) {
            options.samples().accept(leg.sample(nowNanos));
        }
        Gathering room = gathering;
        if (room != null) {
            room.measure(nowNanos, (member, sample) -> {
                memberSamples.accept(member.peer(), sample);
                if (room.grewFrom(member)) {
                    options.samples().accept(sample);
                }
            });
        }
    }

    PhoneState state() {
        return new PhoneState(
                settings(),
                registration.presence(),
                state,
                receptionist.keyChanged(),
                Optional.ofNullable(leg == null ? lastConversation : leg.conversation()),
                sound.controls(),
                impairment,
                sound.deviceNames(),
                receptionist.contacts(),
                profile.calls().get(),
                notices.shown(),
                leg != null && !leg.mayHear(),
                Optional.ofNullable(gathering).map(Gathering::view),
                Optional.ofNullable(waiting).map(call -> new PhoneState.Waiting(call, receptionist.keyChanged(call))),
                lookout.view(settings()));
    }

    /** Takes one change at a time, so that listeners see each. */
    private void takeChange(long nowNanos) {
        Change next = changes.peek();
        if (next != null && warm && next.apply(nowNanos)) {
            changes.remove();
            thread.execute(() -> {});
        }
    }

    /** A call is shown as ended once its last words are played and its recording is whole. */
    private boolean followCall(CallState next, long nowNanos) {
        if (next instanceof CallState.Ended && leg != null && leg.hasPlayedOut(nowNanos)) {
            lastConversation = sound.closeLeg(leg, nowNanos);
            leg = null;
            sound.end(settings());
            notices.clear(Topic.ADDING);
        }
        if (next instanceof CallState.Ended && (leg != null || !sound.files().isSettled())) {
            return false;
        }
        state = receptionist.follow(next);
        sound.ring(receptionist.rings());
        if (state instanceof CallState.Connected connected) {
            logbook.connected();
            gathering = null;
            sound.begin();
            if (receptionist.isUnattended()) {
                sound.announceArrival(settings());
            }
            leg = sound.openLeg(connected, MemberMix.PLAIN, settings(), nowNanos);
        } else if (state instanceof CallState.Ended ended) {
            logbook.ended(ended);
        }
        return true;
    }

    private boolean followRoom(RoomState next, long nowNanos) {
        Gathering room = gathering == null || gathering.isOver() ? gather(next) : gathering;
        gathering = room;
        if (!room.follow(next, settings(), nowNanos)) {
            return false;
        }
        if (room.isOver()) {
            room.originalCall().ifPresent(logbook::ended);
            notices.clear(Topic.ADDING);
        }
        return true;
    }

    private Gathering gather(RoomState first) {
        boolean unattended = receptionist.isUnattended();
        Gathering room = new Gathering(first, sound, name -> newReceptionist().forMember(switchFor(name), unattended));
        if (leg != null && state instanceof CallState.Connected call) {
            RoomState.RoomPeer peer = first.peers().get(0);
            room.adopt(call, peer, leg, receptionist.forMember(switchFor(peer.name()), unattended));
            receptionist = newReceptionist();
            lastConversation = leg.conversation();
            state = new CallState.Idle();
            leg = null;
        }
        return room;
    }

    private Receptionist newReceptionist() {
        return new Receptionist(options, () -> registration.server(), switchFor(null));
    }

    private Receptionist.Switch switchFor(@Nullable String member) {
        return new ExchangeSwitch(this::withExchange, member);
    }

    private boolean busy() {
        return !changes.isEmpty()
                || !(state instanceof CallState.Idle || state instanceof CallState.Ended)
                || (gathering != null && !gathering.isOver());
    }

    private Settings settings() {
        return profile.settings().get();
    }

    private MediaSettings mediaSettings() {
        Settings settings = settings();
        return settings.sound().output().equals(SoundSystem.NONE)
                ? settings.media().withBufferFloor(UNHEARD_BUFFER_FLOOR_MS)
                : settings.media();
    }

    /** Hangs up and leaves the server. The call's end then arrives as an event. */
    void signOff() {
        if (!signedOff) {
            signedOff = true;
            registration.close();
            // For an exchange that is stuck, and never reports the end.
            network.run(() -> {}, this::endAnyCall);
        }
    }

    private void endAnyCall() {
        if (state instanceof CallState.Connected call && changes.isEmpty()) {
            call(new CallState.Ended(call.peer(), call.direction(), EndReason.HUNG_UP, "You hung up."));
        } else if (gathering != null && !gathering.isOver() && changes.isEmpty()) {
            room(gathering.left());
        }
    }

    boolean hasSignedOff() {
        return signedOff
                && network.isIdle()
                && changes.isEmpty()
                && !sound.isChiming()
                && sound.files().isSettled();
    }

    /** Blocks, once the phone has served its last task. */
    @Override
    public void close() {
        chores.run(profile::save);
        lookout.close();
        sound.close();
        chores.close();
        network.close();
    }
}
