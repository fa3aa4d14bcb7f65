package intercom.call.internal.control;

import intercom.audio.Melody;
import intercom.audio.Recorder;
import intercom.call.MemberMix;
import intercom.call.Notice;
import intercom.media.Impairment;
import intercom.net.CallState;
import intercom.net.Invitation;
import intercom.net.internal.group.Role;
import intercom.net.internal.group.RoomKey;
import intercom.settings.Contacts;
import intercom.settings.Routines;
import intercom.settings.Settings;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;

/** Something that a user can ask of a phone. A command that carries a call's state holds for that call, and no later one. */
public sealed interface Command {
    /** A command that means something only once there is a call or a room. */
    sealed interface OnGroup extends Command {}

    // Calls and rooms.

    record Call(String peer) implements Command {}

    record Accept(CallState.Incoming call) implements Command {}

    record Decline(CallState.Incoming call) implements Command {}

    /** Ends the present group for a caller who waits. */
    record SwitchTo(CallState.Incoming call) implements Command {}

    /** Takes a caller who waits into the present group. */
    record AddCaller(CallState.Incoming call) implements Command {}

    /** For whoever rings under that name just now. An empty name stands for the only one. */
    record Respond(String caller, How how) implements Command {
        /** As {@link Accept}, {@link Decline} and {@link SwitchTo}. */
        public enum How {
            ACCEPT,
            DECLINE,
            SWITCH
        }
    }

    record Add(String name) implements OnGroup {}

    record CancelAdding(String name) implements OnGroup {}

    /** Ends the present call or rooms first. */
    record Join(RoomKey room) implements Command {}

    /** Stays in the other rooms. */
    record JoinBeside(RoomKey room, Role role, boolean talking) implements Command {}

    /** {@code password} is the room's, and empty for none. */
    record Follow(Invitation invitation, String password) implements Command {}

    /** Ends the call or leaves all rooms. Announcements and monitors go on. */
    record HangUp() implements Command {}

    record Leave(Which group) implements OnGroup {}

    /** Makes that room the one that the phone's state shows, and that {@link Add} and {@link Invite} are about. */
    record Select(Which room) implements OnGroup {}

    record TakeDuties(Duties duties) implements Command {}

    /** Gives the invitation to where we are. */
    record Invite() implements OnGroup {}

    /** Lists the members. */
    record Who() implements OnGroup {}

    // Announcements and monitors.

    /** Takes the microphone until {@link EndAnnouncement}. With no names, it is for everybody in the roster. */
    record Announce(List<String> names) implements Command {}

    record EndAnnouncement() implements Command {}

    record Monitor(String station, double thresholdDb, boolean talking) implements Command {}

    record Threshold(Which station, double db) implements OnGroup {}

    record Acknowledge(Which station) implements OnGroup {}

    // Text and call lights. For all groups, they go to those to whom we talk, or to everybody if no key is on.

    record Say(Which group, String text) implements OnGroup {}

    record CallLight(Which group) implements OnGroup {}

    // What is sent and heard.

    record Mute(boolean on) implements Command {}

    /** Comes before a command from somebody who may be far away. When the microphone next opens, a chime tells those who are near. */
    record ChimeAtOpening() implements Command {}

    record PushToTalk(boolean held) implements Command {}

    /** Latches or unlatches a talk key. */
    record Talk(Which group, boolean on) implements OnGroup {}

    /** Presses or releases a talk key, and leaves its latch as it is. */
    record Hold(Which group, boolean down) implements OnGroup {}

    /** Sends the microphone to that member and to nobody else, until {@link EndAside}. */
    record TalkAside(String member) implements OnGroup {}

    /** As {@link TalkAside}, to the last who talked to us alone. */
    record Reply() implements OnGroup {}

    record EndAside() implements Command {}

    /** {@code level} is from 0 to {@link MemberMix#MAX_VOLUME}, and multiplies the volume of each member. */
    record Level(Which group, double level) implements OnGroup {}

    record Mix(String member, UnaryOperator<MemberMix> change) implements OnGroup {}

    record Impair(Impairment impairment) implements Command {}

    // Keys.

    record Trust(CallState call) implements Command {}

    /** An empty name stands for the only member. */
    record TrustMember(String name) implements OnGroup {}

    record LetInOnce(CallState.Connected call) implements Command {}

    /** Names the member as {@link TrustMember} does. */
    record LetMemberInOnce(String name) implements OnGroup {}

    // The server, and what is stored.

    record Reconnect() implements Command {}

    record Search(String text) implements Command {}

    record ChangeSettings(UnaryOperator<Settings> change) implements Command {}

    record ChangeContacts(UnaryOperator<Contacts> change) implements Command {}

    /** A phone that is closing ignores it, so that the rooms which it leaves are still stored as open. */
    record KeepRoutines(Routines routines) implements Command {}

    record ClearCallLog() implements Command {}

    record SeeMissedCalls(int count) implements Command {}

    record Dismiss(Notice notice) implements Command {}

    record DismissAll() implements Command {}

    // Files and devices.

    record PlayFile(Path file) implements Command {}

    record StopPlaying() implements Command {}

    record UsePlayer(PlayerAction action) implements OnGroup {}

    /** With {@code tracks} each member has a file beside the mix, and so has our own voice if both sides are recorded. */
    record StartRecording(Path file, Recorder.Sides sides, boolean tracks, Recorder.Preparation preparation)
            implements Command {}

    record StopRecording() implements Command {}

    record RefreshDevices() implements Command {}

    record MonitorMicrophone(boolean on) implements Command {}

    record PlayTestSound() implements Command {}

    /** Plays on our own loudspeaker; nothing of it is sent. */
    record PlayLocally(Melody sound) implements Command {}

    record MeasureDevices() implements Command {}

    /** {@code devices} is the name under which a pair was measured. */
    record ForgetDelay(String devices) implements Command {}
}
