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
import intercom.net.internal.group.RoomKey;
import intercom.settings.Contacts;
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

    private GroupNews(Optional<GroupView> before, GroupView now, Contacts contacts) {
        this.before = before;
        this.now = now;
        this.contacts = contacts;
    }

    public static List<Message> between(Optional<GroupView> before, GroupView now, Contacts contacts) {
        return new GroupNews(before, now, contacts).find();
    }

    /** A line for each member, with path, delay, volume, pan and who is speaking. */
    public static List<Message> members(GroupView group) {
        if (group.members().isEmpty()) {
            return group.network().room().stream()
                    .map(stay -> MessageCode.ALONE.with(stay.key().name()))
                    .toList();
        }
        return group.members().stream().map(GroupNews::describe).toList();
    }

    private static Message describe(Member member) {
        String standing = member.standing().name().toLowerCase(Locale.ROOT).replace('_', ' ');
        return MessageCode.MEMBER.with(
                member.name(),
                member.conversation().map(leg -> leg.path().toString()).orElse(standing),
                member.delayMs().map(ms -> ", " + fixed(ms, 1) + " ms").orElse(""),
                Math.round(100 * member.mix().volume()),
                Math.round(100 * member.mix().pan()),
                member.mix().muted() ? ", muted here" : "",
                member.speaking() ? ", speaking" : "");
    }

    private List<Message> find() {
        now.network().room().ifPresent(this::followRoom);
        now.members().forEach(member -> followMember(before.flatMap(group -> group.member(member.name())), member));
        now.finishedSince(before).forEach(leg -> leg.conversation().ifPresent(this::summarise));
        for (Member member : before.map(GroupView::members).orElse(List.of())) {
            if (!now.isOver() && now.member(member.name()).isEmpty() && member.hasArrived()) {
                tell(MessageCode.LEFT, member.name());
            }
        }
        return news;
    }

    private void followRoom(Stay stay) {
        Optional<Stay> earlier = before.flatMap(group -> group.network().room());
        if (stay.stage() == RoomState.Stage.OPEN && !earlier.equals(Optional.of(stay))) {
            RoomKey key = stay.key();
            tell(
                    key.locked()
                            ? key.unlisted() ? MessageCode.IN_UNLISTED_LOCKED_ROOM : MessageCode.IN_LOCKED_ROOM
                            : key.unlisted() ? MessageCode.IN_UNLISTED_ROOM : MessageCode.IN_ROOM,
                    key.name());
        }
        if (!stay.problem().equals(earlier.flatMap(Stay::problem))) {
            stay.problem().ifPresent(news::add);
        }
    }

    private void followMember(Optional<Member> earlier, Member member) {
        if (now.hasRoom()
                && member.hasArrived()
                && earlier.filter(Member::hasArrived).isEmpty()) {
            tell(MessageCode.ARRIVED, member.name());
        }
        if (!earlier.map(Member::call).equals(Optional.of(member.call()))) {
            followCall(member);
        }
        member.conversation().ifPresent(leg -> followLeg(earlier.flatMap(Member::conversation), leg));
    }

    /** The legs between the members of a room are made without a word, and the end of a call is its group's. */
    private void followCall(Member member) {
        boolean isLeg = now.hasRoom() && member.hasArrived();
        if (member.call() instanceof CallState.Connected call) {
            tellConnected(call, member.keyChanged());
        } else if (!isLeg && member.call() instanceof CallState.Dialling dialling && dialling.ringing()) {
            tell(MessageCode.RINGING, member.name());
        } else if (!isLeg && member.call() instanceof CallState.Incoming) {
            tell(MessageCode.CALL_FROM, member.name());
        } else if (isLeg && member.standing() == Room.Standing.REFUSES_US) {
            tell(MessageCode.NOT_ADMITTED, member.name());
        } else if (isLeg && member.call() instanceof CallState.Ended end && TROUBLE.contains(end.reason())) {
            tell(MessageCode.LEG_FAILED, end.message());
        }
    }

    private void tellConnected(CallState.Connected call, boolean keyChanged) {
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
        if (status.muted() != was.muted()) {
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
