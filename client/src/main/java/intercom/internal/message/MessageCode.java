package intercom.internal.message;

import static intercom.internal.message.MessageCode.Kind.ERROR;
import static intercom.internal.message.MessageCode.Kind.INFO;
import static intercom.internal.message.MessageCode.Kind.PROGRESS;
import static intercom.internal.message.MessageCode.Kind.WARNING;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Each thing that a phone, its window or its terminal tells the user, with the wording. A wording that is only
 * {@code %s} passes on a cause from a device, a file or the protocol, whose sentences the server needs too.
 */
public enum MessageCode {
    // The server.
    REGISTERED(PROGRESS, "registered as %s"),
    OFFLINE(WARNING, "%s"),
    WAITING_FOR_NAME_OR_PORT(WARNING, "%s Waiting until it is free."),
    UNKNOWN_HOST(WARNING, "Cannot find the host %s; check the server's address and your network."),
    HOST_AWAY(
            WARNING,
            "The computer that hosts this server is not on the network; check that it is on and runs Intercom."),
    CONNECTION_REFUSED(WARNING, "Cannot connect to %s; check the address and that the server is running."),
    UNREACHABLE(WARNING, "Cannot reach %s; check your network connection."),
    NO_ROUTE_ON_MAC(
            WARNING,
            "Cannot reach %s; check that it is on, and allow Intercom or its terminal under System Settings > Privacy & Security > Local Network."),
    BAD_CERTIFICATE(
            WARNING,
            "The certificate of %s is not trusted, has expired or is for another host; check the address, or add the certificate to Java's trust store."),
    NO_TLS(WARNING, "Cannot set up TLS with %s; if the server has no certificate, use ws:// instead."),
    PROXY_FAILED(WARNING, "%s"),
    SERVER_FULL(WARNING, "The server at %s is full or out of service; try again later."),
    ONLY_PROXY_ANSWERS(
            WARNING,
            "The proxy at %s answers, but the server behind it does not; try again later, or ask whoever runs it."),
    NOT_A_SERVER(WARNING, "%s does not answer like an Intercom server; check the port, and whether it needs wss://."),
    NOT_A_SECURE_SERVER(
            WARNING, "%s does not answer like an Intercom server; check the port, and whether it needs a path."),
    SERVER_SILENT(WARNING, "The server at %s does not answer; check the address, your network and its firewall."),
    SERVER_STOPPED(WARNING, "The server at %s was stopped; wait for it to return."),
    SERVER_LOST(WARNING, "The connection to %s was lost; check your network and that the server is running."),
    NAME_LOST(
            WARNING,
            "The name %s was taken while you were away, so its calls reach someone else; trying to get it back."),
    TOO_MANY_MESSAGES(
            WARNING, "The server at %s turned this program away for sending too many messages; wait a moment."),
    TOO_SLOW(WARNING, "The server at %s turned this program away for answering too slowly; check your network."),
    DIRECTORY_DOWN(
            WARNING,
            "The server at %s turned this program away because it cannot use its directory just now; try again shortly."),
    TOO_MANY_GUESSES(
            WARNING,
            "The server at %s turned this program away after too many wrong passwords from this address; wait a moment."),
    TURNED_AWAY(
            WARNING,
            "The server at %s turned this program away for a reason that this version does not know; try again, or update."),
    UDP_PORT_TAKEN(ERROR, "UDP port %s is already in use or not allowed; choose another port."),
    PASSWORD_NEEDED(ERROR, "A password is needed for %s; ask whoever runs the server."),
    WRONG_PASSWORD(ERROR, "Wrong password for %s; ask whoever runs the server."),
    OTHER_PROTOCOL(
            ERROR,
            "The server at %s speaks another protocol version than this program's %s; update the older of the two."),
    NAME_TAKEN(ERROR, "The name %s is already taken on this server; choose another."),
    NAME_REFUSED(ERROR, "The server does not accept the name %s; choose another."),
    EVICTED(ERROR, "Another program with your identity has taken over the name %s; close it or choose another name."),
    HOSTING_WITH_SERVER_SET(WARNING, "Hosting is off while a server is set. Clear the server's address to host."),
    HOSTING_PORT_TAKEN(WARNING, "Another window or program has port %s. Host from there instead."),
    HOSTING_WITHOUT_NETWORK(WARNING, "This computer is not on a network, so nobody can join it."),

    // A call, or the leg to one member.
    RINGING(PROGRESS, "ringing %s"),
    CALL_FROM(PROGRESS, "call from %s"),
    CONNECTED(PROGRESS, "connected to %s (%s, encrypted), safety code %s"),
    UNKNOWN_KEY(PROGRESS, "the key of %s is %s"),
    CHANGED_KEY(
            WARNING,
            "warning: %s has a different key than before, so this may be someone else. Compare the safety code, then type '%s' to keep the new key."),
    PEER_HOSTED(PROGRESS, "%s is on a phone, by way of a host that can hear the call"),
    PEER_RECORDS(PROGRESS, "%s is recording"),
    PEER_STOPPED_RECORDING(PROGRESS, "%s stopped recording"),
    PEER_MUTED(PROGRESS, "%s is muted"),
    PEER_UNMUTED(PROGRESS, "%s is no longer muted"),
    PATH_CHANGED(PROGRESS, "the path is now %2$s"),
    MEMBER_PATH_CHANGED(PROGRESS, "the path to %s is now %s"),
    LEG_SUMMARY(PROGRESS, "call with %s ended after %s s: %s ms mouth to ear (%s overlap), %s%% concealed"),
    LEG_FAILED(WARNING, "%s"),

    // Why one has ended.
    HUNG_UP(INFO, "You hung up."),
    CANCELLED(INFO, "You cancelled the call to %s."),
    MISSED(INFO, "Missed a call from %s."),
    DECLINED(INFO, "You declined the call from %s."),
    CALL_ENDED(INFO, "%s"),
    CALL_FAILED(WARNING, "%s"),
    BAD_NAME(WARNING, "%s"),
    CALL_NEEDS_SERVER(WARNING, "Cannot call %s without a connection to the server; try again once you are online."),
    PEER_SILENT(WARNING, "%s is gone: the connection was lost. Check the network and call again."),
    ENDED_IN_OUTAGE(WARNING, "The connection to %s was lost before the call ended. Check the network."),
    NO_PATH(
            WARNING,
            "No path to %s works, not even the relay; check that firewalls let UDP or a second WebSocket reach the server."),
    RELAY_REFUSED(WARNING, "%s The relay could not be reached over TCP: %s"),
    NO_SOCKET(WARNING, "Cannot connect to %s. %s"),
    NO_ENCRYPTION(WARNING, "Could not set up encryption with %s; check that they use Intercom, and call again."),
    REFUSED_CHANGED_KEY(WARNING, "Refused: %s with the key %s has a different key than before."),
    REFUSED_STRANGER(WARNING, "Refused: %s with the key %s is not among those allowed."),
    REFUSED_UNTIL_APPROVED(
            WARNING,
            "Refused: %s with the key %s is not among those allowed. If they are shown the same code, 'intercom keys approve %s' lets them in."),
    DECLINED_WITH_CODE(WARNING, "%s If that is a station, 'intercom keys approve %s' there lets you in."),

    // Rooms.
    IN_ROOM(PROGRESS, "in room %s"),
    IN_UNLISTED_ROOM(PROGRESS, "in room %s (unlisted)"),
    IN_LOCKED_ROOM(PROGRESS, "in room %s (password)"),
    IN_UNLISTED_LOCKED_ROOM(PROGRESS, "in room %s (unlisted, password)"),
    ARRIVED(PROGRESS, "%s is in the room"),
    LEFT(PROGRESS, "%s left"),
    MEMBER(PROGRESS, "%s: %s%s, volume %s%%, pan %s%s%s"),
    ALONE(PROGRESS, "nobody else is in %s"),
    NOT_ADMITTED(WARNING, "%s does not admit you, so you two do not hear each other"),
    YOU_LEFT(INFO, "You left the room %s."),
    GROUP_CALL_ENDED(INFO, "The call has ended."),
    KEPT_OUT(WARNING, "%s"),
    COULD_NOT_JOIN(ERROR, "%s"),
    ROOMS_NEED_SERVER(WARNING, "Rooms need a connection to the server; try again once you are online."),
    ROOMS_NEED_NEWER_SERVER(
            WARNING,
            "This server has an older Intercom, and rooms need a newer version. Calls between two still work."),
    ROOM_STAYS_LISTED(
            WARNING,
            "The room %s was already open and listed, so it stays listed. For an unlisted room, choose another name."),
    ROOM_REOPENED_LISTED(
            WARNING,
            "The room %s has been opened again as a listed one, so you stay off its list. Those who are connected still hear you."),
    CALL_GOES_ON(WARNING, "%s The call goes on."),
    CANNOT_ADD(WARNING, "%s"),
    ALREADY_HERE(WARNING, "%s is here already."),
    NO_CALL_TO_ADD_TO(WARNING, "There is no call to add %s to."),
    CALLER_IS_IN_A_ROOM(WARNING, "%s is calling from a room, and cannot be added to another."),

    ROOM_FULL(WARNING, "The room %s is full. %s"),
    ROOM_HOLDS(INFO, "It holds %s people."),
    SMALL_ROOM_FOR_SERVER(INFO, "The server has an older Intercom, so it holds %s people and not %s."),
    SMALL_ROOM_FOR_MEMBERS(INFO, "Because of an older Intercom at %3$s, it holds %1$s people and not %2$s."),
    TOO_MANY_ROOMS(WARNING, "You can be in %s rooms at once; leave one first."),
    ARRIVED_IN(PROGRESS, "%s is in the room %s"),
    LEFT_FROM(PROGRESS, "%s left %s"),
    MEMBERS_OF(PROGRESS, "in %s, talk %s:"),
    TALKS_ASIDE(PROGRESS, "%s talks to you alone"),
    ONLY_LISTENING(WARNING, "You only listen in %s."),
    NOBODY_TO_REPLY_TO(WARNING, "Nobody who is still here has talked to you alone."),

    // Text and call lights. The arguments are the sender, any text, and the room, which may be empty.
    TEXT(PROGRESS, "%s: %s"),
    CALL_LIGHT(PROGRESS, "call light from %s"),
    CALL_LIGHT_IN(PROGRESS, "call light from %s in %s"),
    TEXT_TOO_LONG(WARNING, "A message can have at most %s characters."),
    TEXT_TOO_OFTEN(WARNING, "You can send %s messages and call lights at once, and then %s a second; wait a moment."),
    NO_TEXT(WARNING, "There is no text to send."),
    NOBODY_TO_TELL(WARNING, "Nobody is here who could get it."),
    NOT_TOLD(WARNING, "%s has an older Intercom, and gets no text or call light."),

    // Announcements and monitors.
    NOT_ONLINE(WARNING, "There is no connection to the server."),
    SERVER_TOO_OLD(
            WARNING,
            "This server has an older Intercom. Announcements, monitors and several rooms at once need a newer version."),
    PEER_TOO_OLD(
            WARNING,
            "%s has an older Intercom, and announcements and monitors need a newer version. Calls still work."),
    STILL_ANNOUNCING(WARNING, "The last announcement is still being played; wait a moment."),
    NOBODY_TO_ANNOUNCE_TO(WARNING, "Nobody else is online to announce to."),
    TOO_MANY_TO_ANNOUNCE_TO(WARNING, "An announcement can go to at most %s people; name those who are to hear it."),
    ANNOUNCING_TOO_OFTEN(
            WARNING, "You can make %s announcements in a row, and then one every %s seconds; wait a moment."),
    ANNOUNCING_MUTED(WARNING, "You are muted; unmute to announce."),
    ANNOUNCEMENT_CUT(WARNING, "An announcement lasts at most %s seconds, so it ends here."),
    ANNOUNCEMENT_FROM(PROGRESS, "announcement from %s"),
    PLAYED_BY(PROGRESS, "%s played it"),
    NOT_PLAYED_BY(PROGRESS, "%s did not play it: %s"),

    NOT_ANSWERED(INFO, "Nobody there let it play."),
    NO_LOUDSPEAKER_THERE(INFO, "Their loudspeaker did not open."),
    CUT_SHORT(INFO, "It was cut short. %s"),
    KEY_IN_DOUBT(INFO, "They have a new key, which you have not trusted."),
    NOBODY_PLAYED(ERROR, "nobody played the announcement"),
    TOO_MANY_MONITORS(WARNING, "You can monitor %s stations at once."),
    NO_SUCH_MONITOR(WARNING, "you monitor no such station"),
    BAD_THRESHOLD(WARNING, "A threshold must be from %s to 0 dB."),
    MONITORING(PROGRESS, "monitoring %s"),
    SOUND_AT(PROGRESS, "sound at %s"),
    QUIET_AT(PROGRESS, "quiet at %s"),
    STATION_LOST(PROGRESS, "lost %s"),
    STATION_UNREACHED(WARNING, "%s Trying again until it answers."),
    STATION_SILENT(WARNING, "The connection to %s was lost."),
    STATION_UNHEARD(WARNING, "The microphone at %s is missing, muted or dead."),
    MONITORED_BY(PROGRESS, "%s is listening"),
    NO_LONGER_MONITORED_BY(PROGRESS, "%s has stopped listening"),
    RECONNECTING(PROGRESS, "reconnecting to %s"),

    // Invitations.
    INVITATION(PROGRESS, "%s"),
    BAD_INVITATION(ERROR, "%s"),
    INVITATION_NEEDS_PASSWORD(
            WARNING, "The room %s has a password, which its invitation does not hold. Ask for it, and join with it."),
    INVITATION_EXPIRED(WARNING, "The room %s could not be joined in time. Paste the invitation again."),
    LINK_TO_ROOM(INFO, "It leads into %s. Everybody there will hear your microphone."),
    LINK_TO_SERVER(INFO, "It leads to the server at %s, where others can see your name and call you."),
    FOLLOWING_INVITATION(INFO, "Following the invitation to %s."),
    HANG_UP_FIRST(WARNING, "Hang up before you follow an invitation."),
    GUESTS_WOULD_BE_STRANDED(
            WARNING,
            "Your guests would lose their server. To follow the invitation, first turn off Host others, under Network."),
    INVITATION_COPIED(INFO, "Copied an invitation to %s. Others paste it into their call box."),
    LOCKED_INVITATION_COPIED(
            INFO, "Copied an invitation to %s. Others paste it into their call box. Tell them the password too."),
    INVITING_NEEDS_NETWORK(WARNING, "This computer is not on a network, so there is nowhere to invite others to."),
    INVITING_NEEDS_HOSTING(
            WARNING, "Only this computer can reach your server. Turn on Host others, under Network, and then invite."),
    INVITING_NEEDS_ADDRESS(
            WARNING,
            "Your server's address works only on this computer. Set its network address, under Network, and then invite."),

    // Why a command is refused.
    BUSY(WARNING, "Hang up before you call %s."),
    NOBODY_RINGS(WARNING, "no such call is ringing"),
    SEVERAL_RING(WARNING, "several people are ringing; say whom you mean"),
    CALLER_WAITS(WARNING, "you are busy: 'switch' ends that for %1$s, and 'add %1$s' brings them in"),
    NO_GROUP(WARNING, "you are in no call or room"),
    NO_SUCH_GROUP(WARNING, "you are in no call or room named %s"),
    NO_SUCH_MEMBER(WARNING, "nobody named %s is here"),
    WHOSE_KEY(WARNING, "say whose key: 'trust NAME'"),
    BAD_LEVEL(WARNING, "A level must be from 0 to %s percent."),
    BAD_VALUE(WARNING, "%s"),
    FAULT(ERROR, "A fault in Intercom stopped that; the log has the details."),
    LINE_IGNORED(WARNING, "ignored '%s': %s"),
    LINE_TOO_LONG(WARNING, "ignored a line of more than %s bytes"),

    // Devices and files.
    DEVICE_MISSING(WARNING, "%s"),
    DEVICE_MISSING_IN_CALL(WARNING, "%s The call goes on without it."),
    OTHER_SOUND_SYSTEM(INFO, "%s"),
    MICROPHONE_SILENT(
            WARNING,
            "The microphone gives only silence. Check that it is not muted, and that the system allows Intercom to use it."),
    LOUDSPEAKER_TOO_LOUD(
            WARNING,
            "The loudspeaker is so loud that it overloads the microphone. Turn one of them down, or you will be hard to hear while the other side talks."),
    NO_CHIME(WARNING, "No chime tells the room of calls. %s"),
    MEASURE_LATER(INFO, "The devices can be measured once the call is over."),
    MEASURING(INFO, "Measuring: the microphone is listening for three short sounds."),
    MEASURED(INFO, "%s"),
    MEASURING_FAILED(WARNING, "%s"),
    ABOUT_FILE(INFO, "%s"),
    FILE_FAILED(ERROR, "%s"),
    NO_TRACK(WARNING, "no file is open in the player"),
    BAD_TRACK_LEVEL(WARNING, "the track's level is from 0 to 200 percent"),
    BEYOND_TRACK(WARNING, "the track runs from 0:00 to %s"),
    TRACK_TOO_LONG(WARNING, "The player plays only the first %s hours of a file."),
    TRACK_PLAYING(INFO, "playing %s at %s of %s, level %s%%, loop %s"),
    TRACK_PAUSED(INFO, "paused %s at %s of %s, level %s%%, loop %s"),
    SELF_NEEDS_HEADPHONES(
            WARNING, "The microphone hears the loudspeaker, so your own sound is not played back. Use headphones."),
    RECORDING_STOPPED(ERROR, "The recording stopped, but what it holds is kept: %s"),
    TOO_MANY_TRACKS(WARNING, "There are %s tracks; further members are only in the mix."),
    STORAGE_FAILED(WARNING, "%s"),

    // Phones and control.
    SERVING_CONTROL(PROGRESS, "control on %s"),
    PHONE_LINK(PROGRESS, "open this link on one phone, within %s minutes: %s"),
    PHONE_LINK_EXPIRED(PROGRESS, "the link has expired; 'intercom phones link' makes another"),
    CERTIFICATE_ADVICE(
            PROGRESS,
            "The phone will warn that it does not know this computer's certificate. Choose Advanced or Show Details, and go on to the page. The certificate's SHA-256 is %s."),
    REMOTE_FAILED(WARNING, "%s"),
    HOST_OVERLOADED(
            WARNING,
            "The host's phones may have %s connections to others in all. This phone had the most, so its own were ended."),
    PHONE_LEFT(PROGRESS, "the phone %s has left"),
    PHONE_REMOVED(PROGRESS, "the phone %s was removed"),

    // The terminal.
    INPUT_ENDED(WARNING, "the sound on %s has ended, so callers hear silence"),
    INPUT_FAILED(WARNING, "%s; the next caller hears silence"),
    OUTPUT_TOO_SLOW(WARNING, "standard output is read too slowly, so some sound is left out"),
    LISTENING_FOR_TEST_SOUNDS(PROGRESS, "listening for three short sounds"),
    MEASURED_DELAY(PROGRESS, "%s"),
    PASSWORD_FILE_NEEDED(
            ERROR, "The room %s has a password; give it with --room-password-file or INTERCOM_ROOM_PASSWORD."),
    OPEN_TO_ALL(
            WARNING,
            "warning: anyone who can reach the server can call, and hear the microphone or other input; --allow or --approved-only admits only the people that you choose"),

    // The window.
    SAVED(INFO, "Saved %s."),
    SAVED_IN(INFO, "Saved %s in %s."),
    DIAGNOSTICS_COPIED(INFO, "The diagnostics are on the clipboard."),
    PART_MISSING(WARNING, "%s is missing from this copy of Intercom."),
    KEY_IGNORED(WARNING, "A key in the settings is ignored. %s"),
    GLOBAL_KEYS_FAILED(WARNING, "%s"),
    LOGIN_ITEM_FAILED(ERROR, "Starting at login cannot be changed: %s"),
    FLAGS_NEED_NAME(
            WARNING,
            "Intercom is already running, and keeps its server, password and ports. With --name, a second window opens."),
    HERE_NOW(INFO, "Here now: %1$s."),
    GONE_NOW(INFO, "Left: %2$s."),
    HERE_AND_GONE_NOW(INFO, "Here now: %s. Left: %s."),
    RECORDED_BY_PEER(WARNING, "The other side is recording this call."),
    RECORDED_BY(WARNING, "This is being recorded by %s."),
    HOSTED_PEERS(INFO, "On a phone, by way of a host that can hear the call: %s."),
    NEW_KEY(
            ERROR,
            "%s has a new key. It may be a new computer, or someone else using the name. Compare the safety code by voice before you trust it."),
    NEW_KEY_WITHHELD(
            ERROR,
            "%s has a new key, so they cannot hear you yet. It may be a new computer, or someone else using the name. To compare the safety code by voice, talk this once."),
    AWAITS_DECISION(WARNING, "has a new key, and cannot hear you until you decide."),
    NO_CONNECTION(ERROR, "%s"),
    SIMULATING(WARNING, "You are simulating a bad network%s."),
    TALKING_WHILE_MUTED(INFO, "You are talking, but you are muted."),
    WAIT_FOR_MICROPHONE(WARNING, "Wait for the microphone to open…"),
    SPEAK_NOW(INFO, "Speak now, to %s."),
    BEING_PLAYED(INFO, "Your announcement is being played…"),
    PLAYED_BY_ALL(INFO, "Played by %s of %s."),
    PLAYED_BY_SOME(WARNING, "Played by %s of %s."),
    WANTS_TO_ANNOUNCE(INFO, "%s has an announcement. Your microphone stays shut."),
    WANTS_TO_LISTEN(WARNING, "%s wants to monitor you, and would hear your microphone until you stop it."),
    WITH_NEW_KEY(ERROR, "%s They have a new key, and may be someone else."),
    IS_ANNOUNCING(INFO, "%s is making an announcement."),
    HAS_ANNOUNCED(INFO, "%s made an announcement at %s."),
    OVERHEARD(WARNING, "%s is listening to your microphone."),
    OVERHEARD_WHILE_MUTED(WARNING, "%s monitors you, and gets an alarm because you are muted."),
    KEPT_FROM_LISTENING(INFO, "%s may not monitor you."),
    AUTO_ANSWER_TURNED_OFF(INFO, "Auto-answer is now off for %s, who would otherwise be back at once."),
    ALARM(ERROR, "Alarm: you cannot hear %s. %s"),
    CALL_IS_COMING_BACK(WARNING, "Reconnecting to %s… Neither of you hears the other."),
    SAID(INFO, "%s: %s"),
    CALL_LIGHT_FROM(WARNING, "Call light from %s"),
    ASIDE_FROM(INFO, "%s talks to you alone. Hold %s to reply."),
    KEYS_ON(INFO, "Your talk key is on for %s."),
    KEYS_OFF(INFO, "You only listen to %s."),
    YOU_MONITOR(INFO, "You monitor %s."),
    TALKING_BACK(INFO, "Talk-back is on for %s."),
    STILL_LOST(WARNING, "You cannot hear %s."),
    SUMMARY(INFO, "%s"),
    SUMMARY_WITH_LOSS(WARNING, "%s"),
    OFFER_TO_REJOIN(INFO, "Last time you had %s. Rejoin, with the talk keys off?"),
    YOU_ARE_IN_ROOM(INFO, "You are in this room."),
    YOU_ARE_IN_CALL(INFO, "You are in a call."),
    CALL_GOES_ON_IN_TRAY(INFO, "The call goes on. Intercom is in the tray."),
    STILL_REACHABLE(INFO, "You can still be called.");

    /** How much a message matters. */
    public enum Kind {
        /** A step of a call. A terminal prints it on standard output, and a window has a view for it. */
        PROGRESS,
        INFO,
        /** The call goes on, with something missing. */
        WARNING,
        /** What the user asked for failed. */
        ERROR
    }

    final Kind kind;
    final String wording;

    MessageCode(Kind kind, String wording) {
        this.kind = kind;
        this.wording = wording;
    }

    public Message with(@Nullable Object... arguments) {
        return new Message(this, Arrays.stream(arguments).map(String::valueOf).toList());
    }
}
