package intercom.call.internal.group;

import intercom.call.PhoneState.Conversation;
import intercom.call.Room;
import intercom.call.Room.Member;
import intercom.call.internal.control.GroupView;
import intercom.internal.message.Message;
import intercom.internal.message.MessageCode;
import intercom.net.CallState;
import intercom.net.EndReason;
import intercom.net.PeerLink;
import intercom.net.RoomState;
import intercom.net.internal.group.GroupState.Stay;
import intercom.net.internal.group.Job;
import intercom.net.internal.group.Role;
import intercom.net.internal.group.RoomKey;
import intercom.settings.Contacts;
import intercom.signal.Protocol;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** Finds what is worth telling between two views of one group. */
public final class GroupNews {
    /** The ends of a leg that somebody can do something about. */
    private static final Set<EndReason> TROUBLE =
            Set.of(EndReason.KEY_CHANGED, EndReason.NOT_ALLOWED, EndReason.NO_PATH, EndReason.FAILED);

    private final List<Message> news = new ArrayList<>();
    private final Optional<GroupView> before;
    private final GroupView now;
    private final Contacts contacts;
    private final List<GroupView> allBefore;
    private final List<GroupView> allNow;
    private final boolean namesRoom;

    private GroupNews(List<GroupView> allBefore, List<GroupView> allNow, GroupView now, Contacts contacts) {
        this.allBefore = allBefore;
        this.allNow = allNow;
        before = allBefore.stream().filter(was -> was.id() == now.id()).findFirst();
        namesRoom = allNow.stream().filter(GroupView::hasRoom).count() > 1;
        this.now = now;
        this.contacts = contacts;
    }

    /** What two rooms have to tell of a leg that they share is told once. */
    public static List<Message> between(List<GroupView> before, List<GroupView> now, Contacts contacts) {
        return now.stream()
                .flatMap(group -> new GroupNews(before, now, group, contacts).find().stream())
                .distinct()
                .toList();
    }

    /** A line for each member, with path, delay, volume, pan and who is speaking. */
    public static List<Message> members(List<GroupView> groups) {
        List<Message> lines = new ArrayList<>();
        for (GroupView group : groups) {
            if (groups.size() > 1 && group.hasRoom()) {
                lines.add(MessageCode.MEMBERS_OF.with(group.name(), group.talking() ? "on" : "off"));
            }
            if (group.members().isEmpty() && group.hasRoom()) {
                lines.add(MessageCode.ALONE.with(group.name()));
            }
            group.members().forEach(member -> lines.add(describe(member, group)));
        }
        return lines;
    }

    private static Message describe(Member member, GroupView group) {
        Role role = group.roleOf(member.name());
        String standing = member.standing().name().toLowerCase(Locale.ROOT).replace('_', ' ');
        return MessageCode.MEMBER.with(
                member.name(),
                member.conversation().map(leg -> leg.path().toString()).orElse(standing),
                member.delayMs().map(ms -> ", " + fixed(ms, 1) + " ms").orElse(""),
                Math.round(100 * member.mix().volume()),
                Math.round(100 * member.mix().pan()),
                (role == Role.LISTENER ? ", listen-only" : role == Role.FEED ? ", programme feed" : "")
                        + (group.isHosted(member.name()) ? ", by way of a host" : "")
                        + (member.mix().muted() ? ", muted here" : ""),
                member.speaking() ? ", speaking" : "");
    }

    private List<Message> find() {
        news.addAll(JobNews.between(before, now));
        now.network().room().ifPresent(this::followRoom);
        if (now.network().reconnecting()
                && before.filter(was -> was.network().reconnecting()).isEmpty()) {
            tell(MessageCode.RECONNECTING, now.name());
        }
        now.members().forEach(member -> followMember(before.flatMap(group -> group.member(member.name())), member));
        if (now.job() == Job.TALK || now.job() == Job.ANNOUNCED) {
            now.finishedSince(before).stream()
                    .filter(leg -> inAnotherRoom(allNow, leg).isEmpty())
                    .forEach(leg -> leg.conversation().ifPresent(this::summarise));
        }
        for (Member member : before.map(GroupView::members).orElse(List.of())) {
            if (!now.isOver() && now.member(member.name()).isEmpty() && member.hasArrived()) {
                tell(namesRoom ? MessageCode.LEFT_FROM : MessageCode.LEFT, member.name(), now.name());
            }
        }
        return news;
    }

    private void followRoom(Stay stay) {
        Optional<Stay> earlier = before.flatMap(group -> group.network().room());
        if (stay.stage() == RoomState.Stage.OPEN
                && earlier.filter(
                                was -> was.stage() == stay.stage() && was.key().equals(stay.key()))
                        .isEmpty()) {
            RoomKey key = stay.key();
            tell(
                    key.locked()
                            ? key.unlisted() ? MessageCode.IN_UNLISTED_LOCKED_ROOM : MessageCode.IN_LOCKED_ROOM
                            : key.unlisted() ? MessageCode.IN_UNLISTED_ROOM : MessageCode.IN_ROOM,
                    key.name());
        }
        // Nobody needs to know of the limit before the room is at it.
        if (now.members().size() == Protocol.ROOM_SIZE - 1
                && before.filter(was -> was.members().size() < now.members().size())
                        .isPresent()) {
            stay.limit().ifPresent(why -> tell(MessageCode.ROOM_FULL, stay.key().name(), why.text()));
        }
        if (!stay.problem().equals(earlier.flatMap(Stay::problem))) {
            stay.problem().ifPresent(news::add);
        }
    }

    private void followMember(Optional<Member> earlier, Member member) {
        if (now.hasRoom()
                && member.hasArrived()
                && earlier.filter(Member::hasArrived).isEmpty()) {
            tell(namesRoom ? MessageCode.ARRIVED_IN : MessageCode.ARRIVED, member.name(), now.name());
        }
        Optional<Member> known =
                earlier.filter(was -> was.call().equals(member.call())).or(() -> inAnotherRoom(allBefore, member));
        if (known.isEmpty()) {
            followCall(member);
        }
        if (now.talksAside(member.name())
                && before.filter(was -> was.talksAside(member.name())).isEmpty()) {
            tell(MessageCode.TALKS_ASIDE, member.name());
        }
        if (now.isHosted(member.name()) && allBefore.stream().noneMatch(was -> was.isHosted(member.name()))) {
            tell(MessageCode.PEER_HOSTED, member.name());
        }
        member.conversation().ifPresent(leg -> followLeg(known.flatMap(Member::conversation), leg));
    }

    private Optional<Member> inAnotherRoom(List<GroupView> groups, Member member) {
        return groups.stream()
                .filter(other -> other.id() != now.id() && other.hasRoom())
                .flatMap(other -> other.members().stream())
                .filter(other ->
                        other.conversation().isPresent() && other.call().equals(member.call()))
                .findFirst();
    }

    /** The legs between the members of a room are made without a word, and the end of a call is its group's. */
    private void followCall(Member member) {
        boolean isLeg = now.hasRoom() && member.hasArrived();
        boolean rings = !isLeg && now.job() == Job.TALK && !now.network().reconnecting();
        if (member.call() instanceof CallState.Connected call) {
            tellConnected(call, member.keyChanged());
        } else if (rings && member.call() instanceof CallState.Dialling dialling && dialling.ringing()) {
            tell(MessageCode.RINGING, member.name());
        } else if (rings && member.call() instanceof CallState.Incoming) {
            tell(MessageCode.CALL_FROM, member.name());
        } else if (isLeg && member.standing() == Room.Standing.REFUSES_US) {
            tell(MessageCode.NOT_ADMITTED, member.name());
        } else if (isLeg && member.call() instanceof CallState.Ended end && TROUBLE.contains(end.reason())) {
            tell(MessageCode.LEG_FAILED, end.message());
        }
    }

    private void tellConnected(CallState.Connected call, boolean keyChanged) {
        if (now.job() == Job.ANNOUNCING && !keyChanged) {
            return;
        }
        tell(MessageCode.CONNECTED, call.peer(), call.link().path(), call.safetyCode());
        if (keyChanged) {
            tell(MessageCode.CHANGED_KEY, call.peer(), now.hasRoom() ? "trust " + call.peer() : "trust");
        } else if (contacts.get(call.peer()).key().isEmpty()) {
            tell(MessageCode.UNKNOWN_KEY, call.peer(), call.key().hex());
        }
    }

    private void followLeg(Optional<Conversation> earlier, Conversation leg) {
        PeerLink.Status was = earlier.map(Conversation::peerStatus).orElse(PeerLink.Status.NONE);
        PeerLink.Status status = leg.peerStatus();
        if (status.recording() != was.recording()) {
            tell(status.recording() ? MessageCode.PEER_RECORDS : MessageCode.PEER_STOPPED_RECORDING, leg.peer());
        }
        if (status.muted() != was.muted() && now.job() == Job.TALK) {
            tell(status.muted() ? MessageCode.PEER_MUTED : MessageCode.PEER_UNMUTED, leg.peer());
        }
        if (earlier.filter(known -> known.path() != leg.path()).isPresent()) {
            tell(now.hasRoom() ? MessageCode.MEMBER_PATH_CHANGED : MessageCode.PATH_CHANGED, leg.peer(), leg.path());
        }
    }

    private void summarise(Conversation leg) {
        leg.totals()
                .ifPresent(totals -> tell(
                        MessageCode.LEG_SUMMARY,
                        leg.peer(),
                        fixed(totals.seconds(), 1),
                        fixed(totals.delay().totalMs(), 1),
                        fixed(totals.delay().overlapMs(), 1),
                        fixed(totals.received().concealedPercent(), 2)));
    }

    private void tell(MessageCode code, Object... arguments) {
        news.add(code.with(arguments));
    }

    private static String fixed(double value, int decimals) {
        return String.format(Locale.ROOT, "%." + decimals + "f", value);
    }
}
