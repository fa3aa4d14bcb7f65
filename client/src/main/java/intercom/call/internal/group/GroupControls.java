package intercom.call.internal.group;

import intercom.call.MemberMix;
import intercom.call.internal.control.JobView;
import intercom.call.internal.control.Result;
import intercom.call.internal.control.TalkKey;
import intercom.call.internal.control.Which;
import intercom.internal.message.Message;
import intercom.internal.message.MessageCode;
import intercom.net.internal.group.Job;
import intercom.net.internal.group.Role;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** What a user can do to a phone's groups: their keys, levels, thresholds and text. A verb that is refused returns why. */
public final class GroupControls {

    private final Supplier<Stream<CallGroup>> present;
    private final Routing routing;
    private final Remarks remarks;

    GroupControls(Supplier<Stream<CallGroup>> present, Routing routing, Remarks remarks) {
        this.present = present;
        this.routing = routing;
        this.remarks = remarks;
    }

    public List<Long> idsOf(Which which) {
        return chosen(which).stream().map(group -> group.state().id()).toList();
    }

    public Optional<Message> latch(Which which, boolean on) {
        return changeKeys(which, on, key -> key.withLatched(on));
    }

    public Optional<Message> hold(Which which, boolean down) {
        return changeKeys(which, down, key -> key.withHeld(down));
    }

    /** For a room that has just been joined, before anybody in it is connected. */
    public void takeSeat(String room, Role role, boolean talking) {
        present.get()
                .filter(group -> group.state().room().isPresent() && group.isNamed(room))
                .forEach(group -> group.setKey(new TalkKey(talking, false, role)));
    }

    /** For a monitor that has just begun. */
    public void takeWatch(String station, double thresholdDb, boolean talking) {
        for (CallGroup group : chosen(Which.named(station))) {
            if (group.job() instanceof Monitoring monitor) {
                monitor.setThresholdDb(thresholdDb);
                group.setKey(group.key().withLatched(talking));
            }
        }
    }

    public Optional<Message> talkAside(String name) {
        List<CallGroup> shared = present.get()
                .filter(group -> group.state().job() == Job.TALK
                        && !group.state().waiting()
                        && group.member(name).isPresent())
                .toList();
        if (shared.isEmpty()) {
            return Optional.of(MessageCode.NO_SUCH_MEMBER.with(name));
        }
        Optional<Message> refusal = onlyListening(shared);
        if (refusal.isEmpty()) {
            routing.talkAside(shared.get(0).member(name).map(member -> member.peer.name()));
        }
        return refusal;
    }

    public Optional<Message> reply() {
        Optional<String> last = routing.asides().lastFrom();
        return last.isPresent() ? talkAside(last.get()) : Optional.of(MessageCode.NOBODY_TO_REPLY_TO.with());
    }

    public void endAside() {
        routing.talkAside(Optional.empty());
    }

    public void endAnnouncement() {
        jobs(Which.ALL, Announcing.class).forEach(Announcing::letGo);
    }

    public Optional<Message> setLevel(Which which, double level) {
        if (!(level >= 0 && level <= MemberMix.MAX_VOLUME)) {
            return Optional.of(MessageCode.BAD_LEVEL.with(Math.round(100 * MemberMix.MAX_VOLUME)));
        }
        chosen(which).forEach(group -> group.setLevel(level));
        return missing(which);
    }

    public Optional<Message> setThreshold(Which which, double db) {
        return JobView.Monitor.checkThreshold(db)
                .or(() -> changeMonitors(which, monitor -> monitor.setThresholdDb(db)));
    }

    public Optional<Message> acknowledge(Which which) {
        return changeMonitors(which, Monitoring::acknowledge);
    }

    public Optional<Message> changeMix(String name, UnaryOperator<MemberMix> change) {
        List<GroupMember> members =
                present.get().flatMap(group -> group.member(name).stream()).toList();
        if (members.isEmpty()) {
            return Optional.of(MessageCode.NO_SUCH_MEMBER.with(name));
        }
        MemberMix mix = change.apply(members.get(0).mix);
        members.forEach(member -> member.setMix(mix));
        return Optional.empty();
    }

    /** An empty text is a call light. */
    public Result remark(Which which, String text, long nowNanos) {
        List<CallGroup> groups =
                chosen(which).stream().filter(CallGroup::isTwoWay).toList();
        boolean aside = which instanceof Which.All && routing.asides().to().isPresent();
        boolean byKeys = aside || (which instanceof Which.All && groups.stream().anyMatch(CallGroup::isTalking));
        Map<GroupMember, CallGroup> members = new LinkedHashMap<>();
        for (CallGroup group : groups) {
            (byKeys ? routing.addressed(group) : group.members().stream())
                    .forEach(member -> members.put(member, group));
        }
        return missing(which)
                .<Result>map(Result.Refused::new)
                .orElseGet(() -> remarks.send(text, members, aside, nowNanos));
    }

    public Optional<Message> missing(Which which) {
        if (!chosen(which).isEmpty()) {
            return Optional.empty();
        } else if (which instanceof Which.Visitor visitor) {
            return Optional.of(MessageCode.NO_SUCH_MEMBER.with(visitor.name()));
        }
        return Optional.of(
                which instanceof Which.Named named
                        ? MessageCode.NO_SUCH_GROUP.with(named.name())
                        : MessageCode.NO_GROUP.with());
    }

    private Optional<Message> changeKeys(Which which, boolean on, UnaryOperator<TalkKey> change) {
        List<CallGroup> groups = chosen(which);
        Optional<Message> refusal =
                missing(which).or(() -> onlyListening(groups).filter(why -> on));
        if (refusal.isEmpty()) {
            groups.forEach(group -> group.setKey(change.apply(group.key())));
        }
        return refusal;
    }

    private static Optional<Message> onlyListening(List<CallGroup> groups) {
        return groups.stream().allMatch(group -> group.key().role() == Role.LISTENER)
                ? Optional.of(
                        MessageCode.ONLY_LISTENING.with(groups.get(0).view().name()))
                : Optional.empty();
    }

    private Optional<Message> changeMonitors(Which which, Consumer<Monitoring> change) {
        List<Monitoring> monitors = jobs(which, Monitoring.class);
        monitors.forEach(change);
        return monitors.isEmpty() ? Optional.of(MessageCode.NO_SUCH_MONITOR.with()) : Optional.empty();
    }

    private <J extends GroupJob> List<J> jobs(Which which, Class<J> type) {
        return chosen(which).stream()
                .map(CallGroup::job)
                .filter(type::isInstance)
                .map(type::cast)
                .toList();
    }

    private List<CallGroup> chosen(Which which) {
        return present.get().filter(group -> isMeant(group, which)).toList();
    }

    private static boolean isMeant(CallGroup group, Which which) {
        if (which instanceof Which.Named named) {
            return group.isNamed(named.name());
        } else if (which instanceof Which.Visitor visitor) {
            return group.state().job().isVisit() && group.member(visitor.name()).isPresent();
        }
        return !(which instanceof Which.One one) || one.id() == group.state().id();
    }
}
