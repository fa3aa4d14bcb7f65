package intercom.call;

import intercom.media.MediaSample;
import intercom.net.CallState;
import intercom.net.EndReason;
import intercom.net.RoomState;
import intercom.net.RoomState.RoomPeer;
import intercom.settings.Contacts;
import intercom.settings.Settings;
import intercom.signal.Names;
import intercom.signal.Protocol;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The phone's side of one stay in a room: gives each member who is admitted a leg, and chimes as they come and go. */
final class Gathering {
    /** Those who left and may return keep their volume, within reason. */
    private static final int REMEMBERED_MIXES = 100;

    /** The call that became this room. It is logged when the stay ends, and its leg is still sampled as the call. */
    private record Origin(CallState.Ended call, Leg leg) {}

    private final SoundDesk sound;
    private final Function<String, Receptionist> receptionists;
    private final Map<String, Attendee> attendees = new LinkedHashMap<>();
    private final Map<String, MemberMix> mixes = new HashMap<>();
    /** Legs whose last words are being played, each with its member as last shown. */
    private final Map<Leg, Room.Member> ending = new LinkedHashMap<>();

    private final Deque<Room.Member> finished = new ArrayDeque<>();
    private RoomState state;
    private @Nullable Contacts reviewed;
    private @Nullable Origin origin;
    private boolean begun;

    Gathering(RoomState first, SoundDesk sound, Function<String, Receptionist> receptionists) {
        state = first;
        this.sound = sound;
        this.receptionists = receptionists;
    }

    /** Takes over a running call, whose sound goes on and whose peer has been judged. */
    void adopt(CallState.Connected call, RoomPeer peer, Leg leg, Receptionist receptionist) {
        origin = new Origin(new CallState.Ended(call.peer(), call.direction(), EndReason.HUNG_UP, ""), leg);
        Attendee attendee = new Attendee(peer, receptionist, MemberMix.PLAIN);
        attendee.leg = leg;
        attendee.arrived = true;
        attendees.put(Names.key(peer.name()), attendee);
        begun = true;
    }

    boolean grewFrom(Leg leg) {
        return origin != null && origin.leg() == leg;
    }

    Optional<CallState.Ended> originalCall() {
        return Optional.ofNullable(origin).map(Origin::call);
    }

    /** Returns false, and must be given the state again, while the end of the stay waits for its sound and recording. */
    boolean follow(RoomState next, Settings settings, long nowNanos) {
        boolean entering = !begun && next.stage() == RoomState.Stage.OPEN;
        if (entering) {
            begun = true;
            sound.begin();
        }
        dismissAllBut(next, settings);
        boolean arrivals = false;
        for (RoomPeer peer : next.peers()) {
            Attendee attendee = attendees.computeIfAbsent(Names.key(peer.name()), key -> newcomer(key, peer.name()));
            follow(attendee, peer, settings, nowNanos);
            arrivals |= !peer.invited() && !attendee.arrived;
            attendee.arrived |= !peer.invited();
        }
        if (arrivals) {
            sound.announceArrival(settings);
        }
        if (next.stage().isOver() && !windUp(settings, nowNanos)) {
            return false;
        }
        state = next;
        return true;
    }

    /** Judges everybody again only if the keys have changed: doing it at every turn would make most of a room's garbage. */
    void review(Contacts contacts) {
        if (!contacts.equals(reviewed)) {
            reviewed = contacts;
            attendees.values().forEach(Attendee::review);
        }
    }

    /** Lets those who are admitted hear, and closes the legs that have played out. */
    void update(long nowNanos) {
        for (Attendee attendee : attendees.values()) {
            if (attendee.leg != null) {
                attendee.leg.letHear(attendee.receptionist.mayHear());
            }
        }
        for (Leg leg : List.copyOf(ending.keySet())) {
            if (leg.hasPlayedOut(nowNanos)) {
                finish(leg, nowNanos);
            }
        }
    }

    void measure(long nowNanos, BiConsumer<Leg, MediaSample> samples) {
        for (Attendee attendee : attendees.values()) {
            if (attendee.leg != null) {
                samples.accept(attendee.leg, attendee.leg.sample(nowNanos));
            }
        }
    }

    void letInOnce(CallState.Connected call) {
        for (Attendee attendee : attendees.values()) {
            attendee.receptionist.letInOnce(call);
            attendee.review();
        }
    }

    void changeMix(String member, UnaryOperator<MemberMix> change) {
        Attendee attendee = attendees.get(Names.key(member));
        if (attendee != null) {
            attendee.mix = change.apply(attendee.mix);
            Optional.ofNullable(attendee.leg).ifPresent(leg -> leg.fader().set(attendee.mix));
        }
    }

    boolean isOver() {
        return state.stage().isOver();
    }

    /** The state that ends the stay. */
    RoomState left() {
        return new RoomState(
                state.name(),
                RoomState.Stage.LEFT,
                state.listed(),
                state.locked(),
                state.grewFromCall(),
                List.of(),
                "You left.");
    }

    Room view() {
        return new Room(
                state.name(),
                state.stage(),
                state.listed(),
                state.locked(),
                state.grewFromCall(),
                attendees.values().stream().map(Attendee::view).toList(),
                List.copyOf(finished),
                state.message());
    }

    private Attendee newcomer(String key, String name) {
        MemberMix mix = Optional.ofNullable(mixes.remove(key)).orElse(MemberMix.PLAIN);
        return new Attendee(new RoomPeer(name, new CallState.Idle(), false), receptionists.apply(name), mix);
    }

    private void follow(Attendee attendee, RoomPeer peer, Settings settings, long nowNanos) {
        Room.Member before = attendee.view();
        attendee.follow(peer).ifPresent(changed -> {
            endLeg(attendee, before);
            if (changed instanceof CallState.Connected call) {
                attendee.leg = sound.openLeg(call, attendee.mix, settings, nowNanos);
            }
        });
    }

    private void dismissAllBut(RoomState next, Settings settings) {
        Set<String> staying =
                next.peers().stream().map(peer -> Names.key(peer.name())).collect(Collectors.toSet());
        for (String key : List.copyOf(attendees.keySet())) {
            Attendee gone = staying.contains(key) ? null : attendees.remove(key);
            if (gone != null) {
                endLeg(gone, gone.view());
                if (!gone.mix.equals(MemberMix.PLAIN) && mixes.size() < REMEMBERED_MIXES) {
                    mixes.put(key, gone.mix);
                }
                // The end of the stay has a chime of its own.
                if (gone.arrived && !next.stage().isOver() && !(next.grewFromCall() && staying.isEmpty())) {
                    sound.announceDeparture(settings);
                }
            }
        }
    }

    private void endLeg(Attendee attendee, Room.Member last) {
        if (attendee.leg != null) {
            attendee.leg.letHear(false);
            ending.put(attendee.leg, last);
            attendee.leg = null;
        }
    }

    private void finish(Leg leg, long nowNanos) {
        Room.Member last = Objects.requireNonNull(ending.remove(leg));
        if (finished.size() == Protocol.ROOM_SIZE) {
            finished.removeFirst();
        }
        Optional<PhoneState.Conversation> whole = Optional.of(sound.closeLeg(leg, nowNanos));
        finished.add(new Room.Member(
                last.name(), last.standing(), last.call(), last.keyChanged(), false, last.mix(), whole));
    }

    private boolean windUp(Settings settings, long nowNanos) {
        update(nowNanos);
        if (begun && ending.isEmpty()) {
            begun = false;
            sound.end(settings);
        }
        return !begun && sound.files().isSettled();
    }
}
