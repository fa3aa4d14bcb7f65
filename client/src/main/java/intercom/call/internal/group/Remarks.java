package intercom.call.internal.group;

import intercom.call.internal.control.Result;
import intercom.internal.message.Message;
import intercom.internal.message.MessageCode;
import intercom.net.Ability;
import intercom.net.CallState;
import intercom.net.internal.group.NetworkEvent;
import intercom.net.internal.group.Permit;
import intercom.net.internal.group.Remark;
import intercom.net.internal.group.RoomKey;
import intercom.net.internal.line.Line;
import intercom.signal.TokenBucket;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Sends and takes text and call lights. Nothing here keeps them: they pass as news, once. */
final class Remarks {

    private final GroupSound sound;
    private final Consumer<Line.Verb> line;
    private final List<Message> news = new ArrayList<>();
    private @Nullable TokenBucket allowance;

    Remarks(GroupSound sound, Consumer<Line.Verb> line) {
        this.sound = sound;
        this.line = line;
    }

    /** Each person gets it once, however many of the groups they are in. An empty text is a call light. */
    Result send(String text, Map<GroupMember, CallGroup> members, boolean aside, long nowNanos) {
        Map<String, Message> untold = new LinkedHashMap<>();
        Map<String, Line.Verb> verbs = new LinkedHashMap<>();
        members.forEach((member, group) -> {
            Permit leg = member.peer.permit();
            Remark remark = new Remark(aside ? "" : group.tag().orElse(""), text);
            if (member.peer.call() instanceof CallState.Connected call
                    && leg.isGranted()
                    && group.tag().filter(member.peer.stance()::excludes).isEmpty()) {
                if (call.link().bothCan(Ability.CHANNELS)) {
                    verbs.putIfAbsent(call.peer(), (calls, atNanos) -> calls.tell(leg, remark, atNanos));
                } else {
                    untold.put(call.peer(), MessageCode.NOT_TOLD.with(call.peer()));
                }
            }
        });
        allowance = Objects.requireNonNullElseGet(
                allowance, () -> new TokenBucket(Remark.BURST, Remark.PER_SECOND, nowNanos));
        if (verbs.isEmpty()) {
            return new Result.Refused(untold.values().stream().findFirst().orElse(MessageCode.NOBODY_TO_TELL.with()));
        } else if (!allowance.take(1, nowNanos)) {
            return new Result.Refused(MessageCode.TEXT_TOO_OFTEN.with(Remark.BURST, Remark.PER_SECOND));
        }
        verbs.values().forEach(line);
        return new Result.Done(List.copyOf(untold.values()));
    }

    /** Whoever may be heard may be read. The room counts only if we have the sender in it. */
    void receive(NetworkEvent.Remarked event, Stream<CallGroup> groups) {
        List<CallGroup> shared = groups.filter(group -> group.isTwoWay()
                        && group.members().stream().anyMatch(member -> member.peer.permit() == event.permit()))
                .toList();
        Permit.Verdict verdict = event.permit().verdict();
        if (shared.isEmpty() || verdict.refuses() || verdict == Permit.Verdict.UNDECIDED) {
            return;
        }
        Remark remark = event.remark();
        String room = shared.stream()
                .filter(group -> group.tag().equals(Optional.of(remark.room())))
                .flatMap(group -> group.state().channel().stream())
                .map(RoomKey::name)
                .findFirst()
                .orElse("");
        if (remark.isCallLight()) {
            sound.chime(GroupSound.Chime.CALL_LIGHT);
            news.add((room.isEmpty() ? MessageCode.CALL_LIGHT : MessageCode.CALL_LIGHT_IN).with(event.peer(), room));
        } else {
            news.add(MessageCode.TEXT.with(event.peer(), remark.text(), room));
        }
    }

    List<Message> takeNews() {
        List<Message> taken = List.copyOf(news);
        news.clear();
        return taken;
    }
}
