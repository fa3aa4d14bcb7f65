package intercom.call;

import intercom.audio.Direction;
import intercom.audio.Recorder;
import intercom.audio.SoundFeed;
import intercom.audio.SoundStage;
import intercom.audio.SoundSystem;
import intercom.internal.threads.Daemons;
import intercom.media.Impairment;
import intercom.media.MediaSample;
import intercom.nearby.LocalNetwork;
import intercom.nearby.NearbyServer;
import intercom.net.CallState;
import intercom.net.Exchange;
import intercom.net.Invitation;
import intercom.net.RoomRequest;
import intercom.net.ServerAddress;
import intercom.secure.PeerKey;
import intercom.settings.CallLog;
import intercom.settings.Contacts;
import intercom.settings.Profile;
import intercom.settings.Settings;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * The whole intercom behind one set of verbs, for the window and the command line alike. Any thread may call them and
 * none blocks: the work is done on the phone's own thread, which then tells the listeners of the new state.
 */
public final class Phone implements AutoCloseable {
    /** The name of the peer, on a server that a phone starts, that sends back what it hears. */
    public static final String ECHO = "echo";

    private static final long TICK_NANOS = TimeUnit.MILLISECONDS.toNanos(100);
    private static final long IDLE_TICK_NANOS = TimeUnit.SECONDS.toNanos(1);

    /** A recording ends within this of the peer's last sound. */
    private static final long TAIL_POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(2);

    private static final long SAVE_NANOS = TimeUnit.MILLISECONDS.toNanos(900);
    private static final long CLOSE_PATIENCE_MS = 8000;

    /**
     * What a phone is built from.
     *
     * @param localPort where the server on this machine is; with 0 the phone always starts its own
     * @param udpPort the local port for sound; 0 for any. In a room, the seven after it are used as well
     * @param answerAll whether every call is accepted at once
     * @param numberName whether a name that another window on this machine has gains a number
     * @param samples given each measurement of a call, ten times a second, on the phone's thread
     * @param callWaiting whether a second caller is announced, instead of being told that we are busy
     * @param localNetwork used only while the settings agree to it; by default one that does nothing
     * @param firstRunQuestion whether somebody who has not said if it may be used is to be asked
     */
    public record Options(
            Profile profile,
            SoundSystem soundSystem,
            int localPort,
            int udpPort,
            boolean answerAll,
            boolean numberName,
            Consumer<MediaSample> samples,
            Admission admission,
            boolean callWaiting,
            LocalNetwork localNetwork,
            boolean firstRunQuestion) {
        public Options(
                Profile profile,
                SoundSystem soundSystem,
                int localPort,
                int udpPort,
                boolean answerAll,
                boolean numberName,
                Consumer<MediaSample> samples) {
            this(
                    profile,
                    soundSystem,
                    localPort,
                    udpPort,
                    answerAll,
                    numberName,
                    samples,
                    Admission.ANYBODY,
                    false,
                    Lookout.NO_NETWORK,
                    false);
        }

        public static Options of(Profile profile) {
            return new Options(profile, SoundSystem.best(), ServerAddress.DEFAULT_PORT, 0, false, true, sample -> {});
        }

        public Options withSoundSystem(SoundSystem soundSystem) {
            return with(draft -> draft.soundSystem = soundSystem);
        }

        public Options withUdpPort(int udpPort) {
            return with(draft -> draft.udpPort = udpPort);
        }

        public Options withAnswerAll() {
            return with(draft -> draft.answerAll = true);
        }

        public Options withExactName() {
            return with(draft -> draft.numberName = false);
        }

        public Options withSamples(Consumer<MediaSample> samples) {
            return with(draft -> draft.samples = samples);
        }

        public Options withAdmission(Admission admission) {
            return with(draft -> draft.admission = admission);
        }

        public Options withCallWaiting() {
            return with(draft -> draft.callWaiting = true);
        }

        public Options withLocalNetwork(LocalNetwork localNetwork) {
            return with(draft -> draft.localNetwork = localNetwork);
        }

        public Options withFirstRunQuestion() {
            return with(draft -> draft.firstRunQuestion = true);
        }

        public Options withLocalPort(int localPort) {
            return with(draft -> draft.localPort = localPort);
        }

        private Options with(Consumer<OptionsDraft> change) {
            OptionsDraft draft = new OptionsDraft(this);
            change.accept(draft);
            return draft.build();
        }
    }

    private final Profile profile;
    private final BlockingQueue<Runnable> tasks = new LinkedBlockingQueue<>();
    private final List<Consumer<PhoneState>> listeners = new CopyOnWriteArrayList<>();
    private final Switchboard board;
    private final Thread thread = Daemons.create("phone", this::run);
    private volatile PhoneState state;

    /** Starts registering. This takes a moment, so keep it off a window's thread. */
    public Phone(Options options) {
        profile = options.profile();
        board = new Switchboard(options, tasks::add);
        state = board.state();
        thread.start();
    }

    public PhoneState state() {
        return state;
    }

    /** Tells the listener, on the phone's thread, of the state now and after every change. It must not block. */
    public void listen(Consumer<PhoneState> listener) {
        tasks.add(() -> {
            listeners.add(listener);
            listener.accept(state);
        });
    }

    /** The peak, from 0 to 1, of the sound being sent or played. */
    public double level(Direction direction) {
        return board.sound().level(direction);
    }

    /** How much weaker the microphone's echo is when it is sent, as measured. Empty while none is being removed. */
    public OptionalDouble echoRemovedDb() {
        return board.sound().echoRemovedDb();
    }

    /** The peak, from 0 to 1, of one peer's sound, whatever the volume. It is 0 for a name that is not in the call. */
    public double levelOf(String peer) {
        return board.sound().levelOf(peer);
    }

    /**
     * Gives the stage what is sent from now on, on the microphone's thread, until another or {@link SoundStage#NOTHING}
     * takes its place. It must leave the sound as it is.
     */
    public void tapSent(SoundStage stage) {
        board.sound().tapSent(stage);
    }

    /** The settings with every {@link #update} so far, which {@link #state} may not show yet. */
    public Settings settings() {
        return profile.settings().get();
    }

    /** Runs the change on the calling thread, so the caller sees the exception for an impossible setting. */
    public void update(UnaryOperator<Settings> change) {
        profile.settings().update(change);
        tasks.add(() -> {});
    }

    /** Changes the contacts as they are on the present server. */
    public void updateContacts(UnaryOperator<Contacts> change) {
        tasks.add(() -> board.receptionist().updateContacts(change));
    }

    /** The key by which others know this phone. */
    public PeerKey ownKey() {
        return profile.identity().publicKey();
    }

    public void clearCallLog() {
        tasks.add(() -> profile.calls().update(calls -> CallLog.EMPTY));
    }

    /** Tries the server again, as after a final failure. */
    public void reconnect() {
        tasks.add(board::reconnect);
    }

    /** Moves to that server, after any call. The user's own stays in the settings, to go back to. */
    public void visit(NearbyServer server) {
        update(settings -> settings.withVisit(ServerAddress.parse(server.url()), server.name()));
    }

    /** Visits the invitation's server, unless we are on it, and joins its room if we are online and free there soon. */
    public void follow(Invitation invitation) {
        tasks.add(() -> board.follow(invitation));
    }

    /** Narrows the roster to the names that match; empty for all. */
    public void search(String text) {
        withExchange(exchange -> exchange.search(text));
    }

    public void call(String peer) {
        withExchange(exchange -> exchange.call(peer));
    }

    /** Accepts the call that a {@link PhoneState} showed as this very object, and never one that rings after it. */
    public void acceptCall(CallState.Incoming call) {
        withExchange(exchange -> exchange.acceptCall(call));
    }

    /** Declines that call only, whether it rings or waits, like {@link #acceptCall}. */
    public void declineCall(CallState.Incoming call) {
        withExchange(exchange -> exchange.declineCall(call));
    }

    /** Accepts the call that rings at this moment. A decision that took time needs {@link #acceptCall}. */
    public void accept() {
        if (board.call() instanceof CallState.Incoming ringing) {
            acceptCall(ringing);
        }
    }

    public void decline() {
        if (board.call() instanceof CallState.Incoming ringing) {
            declineCall(ringing);
        }
    }

    /** Ends the present call or leaves the room, and accepts that waiting call. Nothing happens if it has ended. */
    public void switchToCall(CallState.Incoming call) {
        withExchange(exchange -> exchange.switchToCall(call));
    }

    /** Accepts that waiting call into the room, or into the present call, which becomes a room. */
    public void addCaller(CallState.Incoming call) {
        withExchange(exchange -> exchange.addCaller(call));
    }

    /** Rings somebody into the room, or into the present call, which becomes a room. A failure comes as a notice. */
    public void addPerson(String name) {
        withExchange(exchange -> exchange.addPerson(name));
    }

    public void cancelInvitation(String name) {
        withExchange(exchange -> exchange.cancelInvitation(name));
    }

    /** Joins the room or opens it, and ends any call or other room first. */
    public void joinRoom(RoomRequest room) {
        withExchange(exchange -> exchange.joinRoom(room));
    }

    /** Changes how a member of the room sounds here, for the rest of this stay. */
    public void changeMix(String member, UnaryOperator<MemberMix> change) {
        tasks.add(() -> board.changeMix(member, change));
    }

    /** Gives each member's name and measurement, ten times a second, on the phone's thread. */
    public void sampleMembers(BiConsumer<String, MediaSample> samples) {
        tasks.add(() -> board.sampleMembers(samples));
    }

    /** Also cancels a call that is still ringing, and leaves a room. */
    public void hangUp() {
        withExchange(Exchange::hangUp);
    }

    /** Sends the last sound that the codec holds and no more, so that a hang-up soon after cuts nothing off. */
    public void finishSending() {
        tasks.add(() -> board.sound().finishSending());
    }

    /** Accepts the present peer's new key as that name's. */
    public void trustKey() {
        trustKeyOf(board.call());
    }

    /** Accepts the key of the peer that a {@link PhoneState} showed, whoever is calling by now. */
    public void trustKeyOf(CallState call) {
        tasks.add(() -> board.receptionist().trustKey(call));
    }

    /** Lets the peer of that call, and of no other, hear us although its key is not trusted. */
    public void letInOnce(CallState.Connected call) {
        tasks.add(() -> board.letInOnce(call));
    }

    /** Lasts until the end of the call. */
    public void mute(boolean muted) {
        tasks.add(() -> board.sound().mute(muted));
    }

    /** The push-to-talk key. */
    public void talk(boolean held) {
        tasks.add(() -> board.sound().talk(held));
    }

    /** Worsens this end's outgoing packets. It is never saved. */
    public void impair(Impairment impairment) {
        tasks.add(() -> board.impair(impairment));
    }

    public void refreshDevices() {
        tasks.add(() -> board.sound().refreshDevices());
    }

    /** Keeps the microphone open outside a call, for its {@link #level}. */
    public void monitorMicrophone(boolean on) {
        tasks.add(() -> board.sound().monitorMicrophone(on));
    }

    public void playTestSound() {
        tasks.add(() -> board.sound().playTestSound());
    }

    /** Times a test sound from the loudspeaker to the microphone, outside a call. The result comes as a notice. */
    public void measureDevices() {
        tasks.add(() -> board.sound().measureDevices());
    }

    /** Plays the file into this call, or the next. A file that cannot be read gives a notice. */
    public void playFile(Path file) {
        tasks.add(() -> board.sound().files().playFile(file));
    }

    /** Plays the feed into this call, or the next. */
    public void play(SoundFeed feed) {
        tasks.add(() -> board.sound().files().play(feed));
    }

    public void stopPlaying() {
        tasks.add(() -> board.sound().files().play(null));
    }

    /** Records this call, or the next, to WAV, and tells the peer. A file that cannot be written gives a notice. */
    public void record(Path file, Recorder.Sides sides) {
        recordPrepared(() -> {}, file, sides);
    }

    /** As {@link #record}, but the preparation runs first, once there is a call and on a thread that may block. */
    public void recordPrepared(Recorder.Preparation preparation, Path file, Recorder.Sides sides) {
        tasks.add(() -> board.sound().files().record(new Take.Order(file, sides, false, preparation)));
    }

    /** As {@link #recordPrepared}, with a file for each member beside the mix: {@code talk (bob).wav} for {@code talk.wav}. */
    public void recordWithTracks(Recorder.Preparation preparation, Path file, Recorder.Sides sides) {
        tasks.add(() -> board.sound().files().record(new Take.Order(file, sides, true, preparation)));
    }

    /** Gives the stage all that is played from now on, on the loudspeaker's thread. Peers are told as of a recording. */
    public void streamTo(SoundStage outlet) {
        tasks.add(() -> board.sound().streamTo(outlet));
    }

    public void stopRecording() {
        tasks.add(() -> board.sound().files().stopRecording());
    }

    public void dismiss(Notice notice) {
        tasks.add(() -> board.dismiss(notice));
    }

    private void withExchange(Consumer<Exchange> verb) {
        tasks.add(() -> board.withExchange(verb));
    }

    private void run() {
        long measuredNanos = System.nanoTime();
        long savedNanos = measuredNanos;
        while (!board.hasSignedOff()) {
            long dueNanos = measuredNanos + (board.isActive() ? TICK_NANOS : IDLE_TICK_NANOS);
            Runnable task = nextTask(board.sound().isPlayingTail() ? System.nanoTime() + TAIL_POLL_NANOS : dueNanos);
            long nowNanos = System.nanoTime();
            if (task == null && nowNanos - dueNanos >= 0) {
                measuredNanos = nowNanos - dueNanos < TICK_NANOS / 2 ? dueNanos : nowNanos;
                task = () -> board.measure(nowNanos);
            }
            perform(task == null ? () -> {} : task);
            if (nowNanos - savedNanos >= SAVE_NANOS) {
                savedNanos = nowNanos;
                board.save();
            }
        }
        board.close();
    }

    /** Returns null once the time has come. */
    private @Nullable Runnable nextTask(long untilNanos) {
        long waitNanos = untilNanos - System.nanoTime();
        try {
            return waitNanos > 0 ? tasks.poll(waitNanos, TimeUnit.NANOSECONDS) : null;
        } catch (InterruptedException nobodyInterruptsThisThread) {
            return null;
        }
    }

    /** A fault in one task is logged and must not take the phone, or a call, down with it. */
    private void perform(Runnable task) {
        try {
            task.run();
            board.update(System.nanoTime());
            PhoneState next = board.state();
            if (!next.equals(state)) {
                state = next;
                listeners.forEach(listener -> listener.accept(next));
            }
        } catch (RuntimeException fault) {
            LoggerFactory.getLogger(Phone.class).error("Unexpected fault", fault);
        }
    }

    /** Hangs up, finishes a recording and saves. It waits for that, but never for a stuck device. */
    @Override
    public void close() {
        tasks.add(board::signOff);
        Daemons.await(thread, CLOSE_PATIENCE_MS);
    }
}
