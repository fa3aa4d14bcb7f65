package intercom.call;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import intercom.audio.SoundSystem;
import intercom.call.Notice.Topic;
import intercom.call.PhoneState.Conversation;
import intercom.media.Impairment;
import intercom.media.MediaEndpoint;
import intercom.media.MediaSettings;
import intercom.net.CallState;
import intercom.net.EndReason;
import intercom.net.Exchange;
import intercom.secure.PeerKey;
import intercom.settings.Account;
import intercom.settings.Profile;
import intercom.settings.Settings;
import java.util.ArrayDeque;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Queue;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The workings of a {@link Phone}, all on its one thread: follows the call's state and keeps the parts in step. It never
 * waits. A change of the call that the phone is not ready to show stays in a queue, and verbs are served meanwhile.
 */
final class Switchboard implements Exchange.Listener, Receptionist.Switch, AutoCloseable {
    /** With no loudspeaker nobody waits for the sound, and a recording is better without the buffer's adjustments. */
    private static final double UNHEARD_BUFFER_FLOOR_MS = 20;

    /** The largest jitter buffer, and a little more. */
    private static final long LONGEST_TAIL_NANOS = MILLISECONDS.toNanos(1200);

    private final Phone.Options options;
    private final Profile profile;
    private final Executor thread;
    private final Notices notices = new Notices();
    private final SoundDesk sound;
    private final Receptionist receptionist;
    private final Logbook logbook;
    private final Errands network;
    private final Errands chores;
    private final Queue<CallState> changes = new ArrayDeque<>();
    private Registration registration;
    private volatile CallState state = new CallState.Idle();
    private @Nullable Leg leg;
    private OptionalLong tailEndNanos = OptionalLong.empty();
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
        registration = new Registration(settings().account(), options, thread, network, this);
        receptionist = new Receptionist(options, () -> registration.server(), this);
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

    void finishSending() {
        if (leg != null) {
            leg.finishSending();
        }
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
        Account account = settings().account();
        if (registration.suits(account)) {
            registration.rejoin(account);
        } else {
            registration.close();
            registration = new Registration(account, options, thread, network, this);
        }
    }

    @Override
    public void call(CallState next) {
        changes.add(next);
    }

    @Override
    public void turnedAway(String caller) {
        logbook.turnedAway(caller);
    }

    @Override
    public void accept(CallState.Incoming call) {
        withExchange(exchange -> exchange.acceptCall(call));
    }

    @Override
    public void declineDoNotDisturb(CallState.Incoming call) {
        withExchange(exchange -> exchange.declineCallDoNotDisturb(call));
    }

    @Override
    public void hangUpOn(PeerKey peer) {
        withExchange(exchange -> exchange.hangUpOn(peer));
    }

    /** Applies whatever has changed. A new name or server waits for the end of a call, which it would cut off. */
    void update(long nowNanos) {
        followCall(nowNanos);
        Settings settings = settings();
        if (!settings.account().equals(registration.account())) {
            reconnect();
        }
        receptionist.review();
        if (leg != null) {
            leg.letHear(receptionist.mayHear());
            leg.change(mediaSettings(), impairment);
        }
        registration
                .echo()
                .ifPresent(echo -> echo.follow(new EchoPeer.Host(registration.name(), settings.media(), impairment)));
        sound.update(settings, registration.name());
        notices.warnWhile(Topic.HOSTING, registration.hostingProblem());
        notices.warnWhile(
                Topic.STORAGE, Optional.of(String.join(" ", profile.problems())).filter(text -> !text.isEmpty()));
    }

    /** Whether anything needs watching ten times a second. */
    boolean isActive() {
        return sound.isActive() || registration.echo().filter(EchoPeer::inCall).isPresent();
    }

    /** Whether the peer has gone and its last words are still being played. */
    boolean isPlayingTail() {
        return tailEndNanos.isPresent();
    }

    /** Runs ten times a second while the phone is active. */
    void measure(long nowNanos) {
        registration.echo().ifPresent(echo -> echo.tick(nowNanos));
        sound.tick();
        if (leg != null && !isPlayingTail()) {
            options.samples().accept(leg.sample(nowNanos));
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
                leg != null && !leg.mayHear());
    }

    /** Takes one change at a time, so that listeners see each. A call is shown as ended once its recording is whole. */
    private void followCall(long nowNanos) {
        CallState next = changes.peek();
        if (next instanceof CallState.Ended && leg != null) {
            playTail(leg, nowNanos);
        }
        boolean ready = !(next instanceof CallState.Ended)
                || (leg == null && sound.files().isSettled());
        if (next != null && warm && ready) {
            enter(changes.remove(), nowNanos);
            thread.execute(() -> {});
        }
    }

    private void playTail(Leg ending, long nowNanos) {
        long endNanos = tailEndNanos.orElse(nowNanos + LONGEST_TAIL_NANOS);
        tailEndNanos = OptionalLong.of(endNanos);
        if (!ending.hasSoundToPlay() || nowNanos - endNanos >= 0) {
            sound.leave(ending, settings());
            lastConversation = ending.end(nowNanos);
            leg = null;
            tailEndNanos = OptionalLong.empty();
        }
    }

    private void enter(CallState next, long nowNanos) {
        state = receptionist.follow(next);
        sound.ring(receptionist.rings());
        if (state instanceof CallState.Connected connected) {
            logbook.connected();
            leg = new Leg(connected, mediaSettings(), impairment, nowNanos);
            sound.join(leg, settings(), receptionist.isUnattended());
        } else if (state instanceof CallState.Ended ended) {
            logbook.ended(ended);
        }
    }

    private boolean busy() {
        return !changes.isEmpty() || !(state instanceof CallState.Idle || state instanceof CallState.Ended);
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
            changes.add(new CallState.Ended(call.peer(), call.direction(), EndReason.HUNG_UP, "You hung up."));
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
        sound.close();
        chores.close();
        network.close();
    }
}
