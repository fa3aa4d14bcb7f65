package intercom.net.internal.calling;

import intercom.internal.message.Message;
import intercom.internal.message.MessageCode;
import intercom.net.internal.group.Job;
import intercom.signal.ClientMessage;
import intercom.signal.Names;
import intercom.signal.Outcome;
import intercom.signal.Protocol;
import intercom.signal.Purpose;
import intercom.signal.ServerMessage;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** A line's announcements and monitors, and the limits on them. A verb that is refused returns why. */
public final class SideLine {

    /** More voices at once could not be understood. */
    private static final int MAX_HEARD_AT_ONCE = 4;

    private final CallEnvironment world;
    private final List<SideGroup> groups = new ArrayList<>();
    private boolean takesCalls;

    SideLine(CallEnvironment world) {
        this.world = world;
    }

    /** Without this, announcements and monitors are declined, as a program that knows nothing of them could not show them. */
    public void takeCalls(boolean takes) {
        takesCalls = takes;
    }

    public Optional<Message> announce(List<String> typed, long nowNanos) {
        Map<String, String> names = new LinkedHashMap<>();
        for (String name : typed) {
            if (Names.problem(name).isPresent()) {
                return Names.problem(name).map(MessageCode.BAD_NAME::with);
            }
            names.putIfAbsent(Names.key(name), Names.clean(name));
        }
        if (of(Job.ANNOUNCING).findAny().isPresent()) {
            return Optional.of(MessageCode.STILL_ANNOUNCING.with());
        } else if (SideGroup.obstacle(world).isPresent()) {
            return SideGroup.obstacle(world);
        } else if (names.isEmpty()) {
            return Optional.of(MessageCode.NOBODY_TO_ANNOUNCE_TO.with());
        } else if (names.size() > Protocol.MAX_ANNOUNCED) {
            return Optional.of(MessageCode.TOO_MANY_TO_ANNOUNCE_TO.with(Protocol.MAX_ANNOUNCED));
        }
        groups.add(SideGroup.announce(world, List.copyOf(names.values()), nowNanos));
        return Optional.empty();
    }

    /** A station that is monitored already stays so. */
    public Optional<Message> monitor(String typed, long nowNanos) {
        if (Names.problem(typed).isPresent()) {
            return Names.problem(typed).map(MessageCode.BAD_NAME::with);
        } else if (Names.same(typed, world.name())) {
            return Optional.of(MessageCode.CALL_FAILED.with(Outcome.OWN_NAME.describe(world.name())));
        } else if (world.server().isPresent() && !world.serverHasChannels()) {
            return SideGroup.obstacle(world);
        } else if (of(Job.MONITORING).anyMatch(group -> group.has(typed))) {
            return Optional.empty();
        } else if (of(Job.MONITORING).count() >= Protocol.MAX_MONITORS) {
            return Optional.of(MessageCode.TOO_MANY_MONITORS.with(Protocol.MAX_MONITORS));
        }
        groups.add(SideGroup.monitor(world, Names.clean(typed), nowNanos));
        return Optional.empty();
    }

    /** {@code mayShakeHands} is asked only if there is a place for the call. */
    void answer(ServerMessage.Incoming incoming, BooleanSupplier mayShakeHands, long nowNanos) {
        Job job = incoming.purpose() == Purpose.ANNOUNCE ? Job.ANNOUNCED : Job.MONITORED;
        int places = job == Job.ANNOUNCED ? MAX_HEARD_AT_ONCE : Protocol.MAX_MONITORS;
        if (!takesCalls || incoming.purpose() == Purpose.OTHER) {
            world.send(new ClientMessage.Decline(incoming.id(), Outcome.DECLINED));
        } else if (of(job).count() >= places || !mayShakeHands.getAsBoolean()) {
            world.send(new ClientMessage.Decline(incoming.id(), Outcome.BUSY));
        } else {
            groups.add(SideGroup.answer(world, job, incoming, nowNanos));
        }
    }

    /** Leaves out also a group that ends while the others are dealt with. */
    Stream<SideGroup> groups() {
        groups.removeIf(SideGroup::isOver);
        return List.copyOf(groups).stream().filter(group -> !group.isOver());
    }

    private Stream<SideGroup> of(Job job) {
        return groups().filter(group -> group.job() == job);
    }
}
