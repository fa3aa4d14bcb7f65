package intercom.call;

import intercom.audio.DeviceDelay;
import intercom.call.internal.server.Invitations;
import intercom.call.stats.Timeline;
import intercom.media.Impairment;
import intercom.media.MediaTotals;
import intercom.nearby.NearbyServer;
import intercom.net.CallState;
import intercom.net.ConnectionState;
import intercom.net.Invitation;
import intercom.net.PeerLink;
import intercom.net.Roster;
import intercom.net.ServerAddress;
import intercom.settings.CallLog;
import intercom.settings.Contacts;
import intercom.settings.Settings;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * All that a window or a terminal shows of a phone, at one moment.
 *
 * @param keyChanged whether the peer who is ringing or connected has another key than the one trusted for that name
 * @param conversation the connected call, or else the last one
 * @param contacts with the keys that hold on the present server
 * @param withheld whether the connected peer is sent no sound, because of its key
 * @param room the room that we are in, or else the last one until a call connects
 * @param waiting a second caller, during a call or in a room
 */
public record PhoneState(
        Settings settings,
        Presence presence,
        CallState call,
        boolean keyChanged,
        Optional<Conversation> conversation,
        Controls controls,
        Impairment impairment,
        DeviceNames devices,
        Contacts contacts,
        CallLog callLog,
        List<Notice> notices,
        boolean withheld,
        Optional<Room> room,
        Optional<Waiting> waiting,
        Vicinity vicinity) {
    public PhoneState(
            Settings settings,
            Presence presence,
            CallState call,
            boolean keyChanged,
            Optional<Conversation> conversation,
            Controls controls,
            Impairment impairment,
            DeviceNames devices,
            Contacts contacts,
            CallLog callLog,
            List<Notice> notices) {
        this(
                settings,
                presence,
                call,
                keyChanged,
                conversation,
                controls,
                impairment,
                devices,
                contacts,
                callLog,
                notices,
                false,
                Optional.empty(),
                Optional.empty(),
                Vicinity.UNKNOWN);
    }

    /** The room that we are in or are entering. Meanwhile {@link #call} is idle or ended. */
    public Optional<Room> currentRoom() {
        return room.filter(present -> !present.stage().isOver());
    }

    /** What to call the server that the settings ask for; empty for the one on this machine. */
    public Optional<String> serverName() {
        String server = settings.accountInUse().server();
        if (server.isEmpty()) {
            return Optional.empty();
        }
        return listedServer()
                .map(NearbyServer::name)
                .or(() -> Optional.of(settings.nearby().visitingName()).filter(name -> !name.isEmpty()))
                .or(() -> Optional.of(ServerAddress.parse(server).host()));
    }

    /** That server's entry in the {@link #vicinity}, if it has one. */
    public Optional<NearbyServer> listedServer() {
        String server = settings.accountInUse().server();
        return vicinity.servers().stream()
                .filter(listed -> server.equals(listed.url()) || server.equals("ws://" + listed.where()))
                .findFirst();
    }

    /** Leads others to this server, and to the room that we are in. Empty while only this machine can reach it. */
    public Optional<Invitation> invitation() {
        return Invitations.to(this);
    }

    /** Whether following it would end the server that others are on. */
    public boolean wouldStrandGuests(Invitation invitation) {
        int besidesEcho = presence.roster().online() - 1;
        return presence.hosting()
                && besidesEcho > 0
                && Invitations.addressesOfServer(this).noneMatch(invitation.server()::equals);
    }

    /** A second caller. {@code call} is what the phone's verbs take, and has the name. */
    public record Waiting(CallState.Incoming call, boolean keyChanged) {}

    /**
     * The phone's place on the server.
     *
     * @param name the name in use, which differs from the setting when that is empty or another window has it
     * @param ownServer whether the server runs in this process
     * @param hostAddresses what to give others so that they can join; empty unless hosting
     * @param hosting whether that server admits other machines now, whatever the setting asks for
     */
    public record Presence(
            String name,
            ServerAddress server,
            ConnectionState connection,
            Roster roster,
            boolean ownServer,
            List<String> hostAddresses,
            boolean hosting) {
        public Presence(
                String name,
                ServerAddress server,
                ConnectionState connection,
                Roster roster,
                boolean ownServer,
                List<String> hostAddresses) {
            this(name, server, connection, roster, ownServer, hostAddresses, !hostAddresses.isEmpty());
        }
    }

    /**
     * A call that connected.
     *
     * @param setup from accepting until sound could flow
     * @param totals present once the call has ended
     */
    public record Conversation(
            String peer,
            String safetyCode,
            Duration setup,
            PeerLink.Path path,
            PeerLink.Status peerStatus,
            long rejectedDatagrams,
            Timeline timeline,
            Optional<MediaTotals> totals) {}

    /**
     * What the user is doing with the sound.
     *
     * @param talking whether the push-to-talk key is held
     * @param playing whether a file or a tune is being played into the call
     * @param recording the file being recorded to
     * @param talkingWhileMuted whether the microphone hears speech that only the mute holds back
     */
    public record Controls(
            boolean muted, boolean talking, boolean playing, Optional<Path> recording, boolean talkingWhileMuted) {
        public Controls(boolean muted, boolean talking, boolean playing, Optional<Path> recording) {
            this(muted, talking, playing, recording, false);
        }
    }

    /**
     * The sound devices that {@link Phone#refreshDevices} found.
     *
     * @param measured the delay of each pair of loudspeaker and microphone that has ever been measured
     */
    public record DeviceNames(List<String> inputs, List<String> outputs, Map<String, DeviceDelay> measured) {
        public DeviceNames(List<String> inputs, List<String> outputs) {
            this(inputs, outputs, Map.of());
        }

        public DeviceNames withMeasured(Map<String, DeviceDelay> measured) {
            return new DeviceNames(inputs, outputs, measured);
        }
    }
}
