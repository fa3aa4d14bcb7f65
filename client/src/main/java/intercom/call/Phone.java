package intercom.call;

import intercom.audio.Direction;
import intercom.audio.Recorder;
import intercom.audio.SoundFeed;
import intercom.audio.SoundStage;
import intercom.audio.SoundSystem;
import intercom.call.internal.control.Command;
import intercom.call.internal.control.PhoneControl;
import intercom.call.internal.control.Result;
import intercom.call.internal.core.PhoneThread;
import intercom.call.internal.server.NearbyDiscovery;
import intercom.media.Impairment;
import intercom.media.MediaSample;
import intercom.nearby.LocalNetwork;
import intercom.nearby.NearbyServer;
import intercom.net.CallState;
import intercom.net.Invitation;
import intercom.net.RoomRequest;
import intercom.net.ServerAddress;
import intercom.net.internal.group.RoomKey;
import intercom.secure.PeerKey;
import intercom.settings.Contacts;
import intercom.settings.Profile;
import intercom.settings.Settings;
import java.nio.file.Path;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The whole intercom behind one set of verbs. Any thread may call them and none blocks: the work is done on the phone's
 * own thread, which then tells the listeners of the new state.
 */
public final class Phone implements AutoCloseable {
    /** The name of the peer, on a server that a phone starts, that sends back what it hears. */
    public static final String ECHO = "echo";

    /**
     * What a phone is built from.
     *
     * @param localPort where the server on this machine is; with 0 the phone always starts its own
     * @param udpPort the local port for sound; 0 for any. In a room, the ports after it are used as well, one for each member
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
                    NearbyDiscovery.NO_NETWORK,
                    false);
        }

        public static Options of(Profile profile) {
            return new Options(profile, SoundSystem.best(), ServerAddress.DEFAULT_PORT, 0, false, true, sample -> {});
        }

        public Options withSoundSystem(SoundSystem soundSystem) {
            return new Options(
                    profile,
                    soundSystem,
                    localPort,
                    udpPort,
                    answerAll,
                    numberName,
                    samples,
                    admission,
                    callWaiting,
                    localNetwork,
                    firstRunQuestion);
        }

        public Options withUdpPort(int udpPort) {
            return new Options(
                    profile,
                    soundSystem,
                    localPort,
                    udpPort,
                    answerAll,
                    numberName,
                    samples,
                    admission,
                    callWaiting,
                    localNetwork,
                    firstRunQuestion);
        }

        public Options withAnswerAll() {
            return new Options(
                    profile,
                    soundSystem,
                    localPort,
                    udpPort,
                    true,
                    numberName,
                    samples,
                    admission,
                    callWaiting,
                    localNetwork,
                    firstRunQuestion);
        }

        public Options withExactName() {
            return new Options(
                    profile,
                    soundSystem,
                    localPort,
                    udpPort,
                    answerAll,
                    false,
                    samples,
                    admission,
                    callWaiting,
                    localNetwork,
                    firstRunQuestion);
        }

        public Options withSamples(Consumer<MediaSample> samples) {
            return new Options(
                    profile,
                    soundSystem,
                    localPort,
                    udpPort,
                    answerAll,
                    numberName,
                    samples,
                    admission,
                    callWaiting,
                    localNetwork,
                    firstRunQuestion);
        }

        public Options withAdmission(Admission admission) {
            return new Options(
                    profile,
                    soundSystem,
                    localPort,
                    udpPort,
                    answerAll,
                    numberName,
                    samples,
                    admission,
                    callWaiting,
                    localNetwork,
                    firstRunQuestion);
        }

        public Options withCallWaiting() {
            return new Options(
                    profile,
                    soundSystem,
                    localPort,
                    udpPort,
                    answerAll,
                    numberName,
                    samples,
                    admission,
                    true,
                    localNetwork,
                    firstRunQuestion);
        }

        public Options withLocalNetwork(LocalNetwork localNetwork) {
            return new Options(
                    profile,
                    soundSystem,
                    localPort,
                    udpPort,
                    answerAll,
                    numberName,
                    samples,
                    admission,
                    callWaiting,
                    localNetwork,
                    firstRunQuestion);
        }

        public Options withFirstRunQuestion() {
            return new Options(
                    profile,
                    soundSystem,
                    localPort,
                    udpPort,
                    answerAll,
                    numberName,
                    samples,
                    admission,
                    callWaiting,
                    localNetwork,
                    true);
        }

        public Options withLocalPort(int localPort) {
            return new Options(
                    profile,
                    soundSystem,
                    localPort,
                    udpPort,
                    answerAll,
                    numberName,
                    samples,
                    admission,
                    callWaiting,
                    localNetwork,
                    firstRunQuestion);
        }
    }

    private final Profile profile;
    private final PhoneThread thread;

    /** Starts registering. This takes a moment, so keep it off a window's thread. */
    public Phone(Options options) {
        profile = options.profile();
        thread = new PhoneThread(options);
    }

    /** For Intercom's own window and command line. Like every internal type, it may change with any release. */
    public PhoneControl control() {
        return thread;
    }

    public PhoneState state() {
        return thread.state();
    }

    /** Tells the listener, on the phone's thread, of the state now and after every change. It must not block. */
    public void listen(Consumer<PhoneState> listener) {
        AtomicReference<@Nullable PhoneState> told = new AtomicReference<>();
        thread.follow(snapshot -> {
            if (!snapshot.state().equals(told.getAndSet(snapshot.state()))) {
                listener.accept(snapshot.state());
            }
        });
    }

    /** The peak, from 0 to 1, of the sound being sent or played. */
    public double level(Direction direction) {
        return thread.sound().engine().level(direction);
    }

    /** How much weaker the microphone's echo is when it is sent, as measured. Empty while none is being removed. */
    public OptionalDouble echoRemovedDb() {
        return thread.sound().engine().echoRemovedDb();
    }

    /** The peak, from 0 to 1, of one peer's sound, whatever the volume. It is 0 for a name that is not in the call. */
    public double levelOf(String peer) {
        return thread.sound().levelOf(peer);
    }

    /**
     * Gives the stage what is sent from now on, on the microphone's thread, until another or {@link SoundStage#NOTHING}
     * takes its place. It must leave the sound as it is.
     */
    public void tapSent(SoundStage stage) {
        thread.sound().engine().tapInput(stage);
    }

    /** The settings with every {@link #update} so far, which {@link #state} may not show yet. */
    public Settings settings() {
        return profile.settings().get();
    }

    /** Runs the change on the calling thread, so the caller sees the exception for an impossible setting. */
    public void update(UnaryOperator<Settings> change) {
        profile.settings().update(change);
        thread.execute(board -> {});
    }

    /** Changes the contacts as they are on the present server. */
    public void updateContacts(UnaryOperator<Contacts> change) {
        thread.send(new Command.ChangeContacts(change));
    }

    /** The key by which others know this phone. */
    public PeerKey ownKey() {
        return profile.identity().publicKey();
    }

    public void clearCallLog() {
        thread.send(new Command.ClearCallLog());
    }

    /** Tries the server again, as after a final failure. */
    public void reconnect() {
        thread.send(new Command.Reconnect());
    }

    /** Moves to that server, after any call. The user's own stays in the settings, to go back to. */
    public void visit(NearbyServer server) {
        update(settings -> settings.withVisit(ServerAddress.parse(server.url()), server.name()));
    }

    /** Visits the invitation's server, unless we are on it, and joins its room if we are online and free there soon. A room with a password gives a notice instead. */
    public void follow(Invitation invitation) {
        sendOrNotify(new Command.Follow(invitation, ""), Notice.Topic.INVITATION);
    }

    /** Narrows the roster to the names that match; empty for all. */
    public void search(String text) {
        thread.send(new Command.Search(text));
    }

    public void call(String peer) {
        thread.send(new Command.Call(peer));
    }

    /** Accepts the call that a {@link PhoneState} showed as this very object, and never one that rings after it. */
    public void acceptCall(CallState.Incoming call) {
        thread.send(new Command.Accept(call));
    }

    /** Declines that call only, whether it rings or waits, like {@link #acceptCall}. */
    public void declineCall(CallState.Incoming call) {
        thread.send(new Command.Decline(call));
    }

    /** Accepts the call that rings at this moment. A decision that took time needs {@link #acceptCall}. */
    public void accept() {
        if (state().call() instanceof CallState.Incoming ringing) {
            acceptCall(ringing);
        }
    }

    public void decline() {
        if (state().call() instanceof CallState.Incoming ringing) {
            declineCall(ringing);
        }
    }

    /** Ends the present call or leaves the room, and accepts that waiting call. Nothing happens if it has ended. */
    public void switchToCall(CallState.Incoming call) {
        thread.send(new Command.SwitchTo(call));
    }

    /** Accepts that waiting call into the room, or into the present call, which becomes a room. */
    public void addCaller(CallState.Incoming call) {
        sendOrNotify(new Command.AddCaller(call), Notice.Topic.ADDING);
    }

    /** Rings somebody into the room, or into the present call, which becomes a room. A failure comes as a notice. */
    public void addPerson(String name) {
        sendOrNotify(new Command.Add(name), Notice.Topic.ADDING);
    }

    public void cancelInvitation(String name) {
        thread.send(new Command.CancelAdding(name));
    }

    /** Joins the room or opens it, and ends any call or other room first. */
    public void joinRoom(RoomRequest room) {
        thread.send(new Command.Join(RoomKey.of(room)));
    }

    /** Changes how a member of the room sounds here, for the rest of this stay. */
    public void changeMix(String member, UnaryOperator<MemberMix> change) {
        thread.send(new Command.Mix(member, change));
    }

    /** Gives each member's name and measurement, ten times a second, on the phone's thread. */
    public void sampleMembers(BiConsumer<String, MediaSample> samples) {
        thread.execute(board -> board.sampleMembers(samples));
    }

    /** Also cancels a call that is still ringing, and leaves a room. */
    public void hangUp() {
        thread.send(new Command.HangUp());
    }

    /** Sends the last sound that the codec holds and no more, so that a hang-up soon after cuts nothing off. */
    public void finishSending() {
        thread.execute(board -> board.finishSending());
    }

    /** Accepts the present peer's new key as that name's. */
    public void trustKey() {
        trustKeyOf(state().call());
    }

    /** Accepts the key of the peer that a {@link PhoneState} showed, whoever is calling by now. */
    public void trustKeyOf(CallState call) {
        thread.send(new Command.Trust(call));
    }

    /** Lets the peer of that call, and of no other, hear us although its key is not trusted. */
    public void letInOnce(CallState.Connected call) {
        thread.send(new Command.LetInOnce(call));
    }

    /** Lasts until the end of the call. */
    public void mute(boolean muted) {
        thread.send(new Command.Mute(muted));
    }

    /** The push-to-talk key. */
    public void talk(boolean held) {
        thread.send(new Command.PushToTalk(held));
    }

    /** Worsens this end's outgoing packets. It is never saved. */
    public void impair(Impairment impairment) {
        thread.send(new Command.Impair(impairment));
    }

    public void refreshDevices() {
        thread.send(new Command.RefreshDevices());
    }

    /** Keeps the microphone open outside a call, for its {@link #level}. */
    public void monitorMicrophone(boolean on) {
        thread.send(new Command.MonitorMicrophone(on));
    }

    public void playTestSound() {
        thread.send(new Command.PlayTestSound());
    }

    /** Times a test sound from the loudspeaker to the microphone, outside a call. The result comes as a notice. */
    public void measureDevices() {
        thread.send(new Command.MeasureDevices());
    }

    /** Plays the file into this call, or the next. A file that cannot be read gives a notice. */
    public void playFile(Path file) {
        thread.send(new Command.PlayFile(file));
    }

    /** Plays the feed into this call, or the next. */
    public void play(SoundFeed feed) {
        thread.execute(board -> board.sound().files().play(feed));
    }

    public void stopPlaying() {
        thread.send(new Command.StopPlaying());
    }

    /** Records this call, or the next, to WAV, and tells the peer. A file that cannot be written gives a notice. */
    public void record(Path file, Recorder.Sides sides) {
        recordPrepared(() -> {}, file, sides);
    }

    /** As {@link #record}, but the preparation runs first, once there is a call and on a thread that may block. */
    public void recordPrepared(Recorder.Preparation preparation, Path file, Recorder.Sides sides) {
        thread.send(new Command.StartRecording(file, sides, false, preparation));
    }

    /** As {@link #recordPrepared}, with a file for each member beside the mix: {@code talk (bob).wav} for {@code talk.wav}. */
    public void recordWithTracks(Recorder.Preparation preparation, Path file, Recorder.Sides sides) {
        thread.send(new Command.StartRecording(file, sides, true, preparation));
    }

    /** Gives the stage all that is played from now on, on the loudspeaker's thread. Peers are told as of a recording. */
    public void streamTo(SoundStage outlet) {
        thread.execute(board -> board.sound().streamTo(outlet));
    }

    public void stopRecording() {
        thread.send(new Command.StopRecording());
    }

    public void dismiss(Notice notice) {
        thread.send(new Command.Dismiss(notice));
    }

    /** Released verbs have no result, so a refusal becomes a notice. */
    private void sendOrNotify(Command command, Notice.Topic topic) {
        var unused = thread.submit(command).thenAccept(result -> {
            if (result instanceof Result.Refused refused) {
                thread.execute(board -> board.notices().postAfresh(topic, refused.why()));
            }
        });
    }

    /** Hangs up, finishes a recording and saves. It waits for that, but never for a stuck device. */
    @Override
    public void close() {
        thread.close();
    }
}
