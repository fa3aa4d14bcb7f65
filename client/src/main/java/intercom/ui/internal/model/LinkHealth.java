package intercom.ui.internal.model;

import intercom.call.Phone;
import intercom.call.PhoneState;
import intercom.call.PhoneState.Conversation;
import intercom.call.Room;
import intercom.call.stats.Excerpt;
import intercom.call.stats.Metric;
import intercom.call.stats.Verdict;
import intercom.call.stats.Verdict.Grade;
import intercom.signal.Names;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * How the link to one peer has done in the last seconds.
 *
 * @param concealedPercent in the worse direction, as is {@code lostPercent}
 */
public record LinkHealth(String peer, Verdict verdict, double concealedPercent, double lostPercent) {
    private static final double NOTABLE_LOSS_PERCENT = 1;
    private static final Comparator<LinkHealth> BY_TROUBLE = Comparator.comparing(
                    (LinkHealth link) -> link.verdict().grade())
            .thenComparingDouble(LinkHealth::concealedPercent)
            .thenComparingDouble(LinkHealth::lostPercent);

    public static LinkHealth of(Conversation leg, PhoneState state) {
        Excerpt recent = leg.timeline().last(Verdict.SECONDS);
        return new LinkHealth(
                leg.peer(),
                Verdict.over(linkOf(state, leg.peer()), recent, state.settings().media()),
                Math.max(recent.mean(Metric.CONCEALED_PERCENT), recent.mean(Metric.PEER_CONCEALED_PERCENT)),
                Math.max(recent.mean(Metric.LOSS_PERCENT), recent.mean(Metric.PEER_LOSS_PERCENT)));
    }

    /** The verdict on the call, or on all the links of the room. */
    static Verdict verdictOn(PhoneState state) {
        Stream<LinkHealth> links = state.currentRoom()
                .map(room -> room.members().stream().flatMap(member -> of(member, state).stream()))
                .orElseGet(() -> state.conversation().map(leg -> of(leg, state)).stream());
        return worstOf(links.toList());
    }

    /** Empty for somebody who is only being rung, or is kept out. */
    private static Optional<LinkHealth> of(Room.Member member, PhoneState state) {
        if (member.standing() == Room.Standing.CONNECTING) {
            Verdict waiting = new Verdict(Grade.FAIR, "The link is still being set up.");
            return Optional.of(new LinkHealth(member.name(), waiting, 0, 0));
        }
        return member.conversation().map(leg -> of(leg, state));
    }

    /** Of several links it names the worst, unless there is nothing to say against any. */
    static Verdict worstOf(List<LinkHealth> links) {
        LinkHealth worst = links.stream().max(BY_TROUBLE).orElse(null);
        if (worst == null) {
            return new Verdict(Grade.UNKNOWN, "Nobody is connected yet.");
        }
        Verdict verdict = worst.verdict();
        if (links.size() == 1 || verdict.grade() == Grade.UNKNOWN) {
            return verdict;
        }
        return verdict.grade() == Grade.GOOD && !worst.losesPackets()
                ? new Verdict(Grade.GOOD, "Every link is good; nothing needs changing.")
                : new Verdict(verdict.grade(), "The worst link is to " + worst.peer() + ". " + verdict.sentence());
    }

    public boolean losesPackets() {
        return lostPercent >= NOTABLE_LOSS_PERCENT;
    }

    private static Verdict.Link linkOf(PhoneState state, String peer) {
        boolean echo = state.presence().ownServer() && Names.same(peer, Phone.ECHO);
        if (state.impairment().isNone()) {
            return echo ? Verdict.Link.ECHO : Verdict.Link.NETWORK;
        }
        return echo ? Verdict.Link.SIMULATED_ECHO : Verdict.Link.SIMULATED;
    }
}
