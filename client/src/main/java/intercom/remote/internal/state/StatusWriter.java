package intercom.remote.internal.state;

import intercom.call.Phone;
import intercom.call.PhoneState;
import intercom.call.Room;
import intercom.call.internal.control.GroupView;
import intercom.call.internal.control.JobView;
import intercom.call.internal.control.PhoneControl;
import intercom.call.internal.control.TalkKey;
import intercom.call.stats.DelayStage;
import intercom.codec.CodecText;
import intercom.media.DelayBreakdown;
import intercom.net.ConnectionState;
import intercom.net.PeerLink;
import intercom.net.Roster;
import intercom.net.internal.group.Job;
import intercom.net.internal.group.RoomKey;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Turns a phone's snapshot into a {@link Status}. */
final class StatusWriter {
    private static final Set<ConnectionState.Cause> OF_NAME =
            Set.of(ConnectionState.Cause.NAME_TAKEN, ConnectionState.Cause.NAME_INVALID, ConnectionState.Cause.EVICTED);

    private StatusWriter() {}

    static Status of(Phone phone, PhoneControl.Snapshot snapshot) {
        PhoneState state = snapshot.state();
        Roster roster = state.presence().roster();
        List<GroupView> live =
                snapshot.groups().stream().filter(group -> !group.isOver()).toList();
        List<GroupView> begun = live.stream().filter(group -> !group.rings()).toList();
        List<Room.Member> members =
                begun.stream().flatMap(group -> group.members().stream()).toList();
        return new Status(
                Status.VERSION,
                state.presence().name(),
                phone.ownKey().hex(),
                state.presence().connection() instanceof ConnectionState.Online,
                StateFeed.problemOf(state.presence().connection()).orElse(""),
                state.presence().connection() instanceof ConnectionState.Failed failed
                        && OF_NAME.contains(failed.cause()),
                begun.stream().anyMatch(GroupView::isConversation),
                state.controls().muted(),
                phone.control().hasMicrophone(),
                state.controls().recording().isPresent(),
                state.settings().doNotDisturb(),
                state.callLog().unseen(),
                percent(state.settings().sound().volume()),
                CodecText.of(state.settings().media().codec()),
                live.stream().flatMap(StatusWriter::caller).toList(),
                members.stream()
                        .filter(Room.Member::speaking)
                        .map(Room.Member::name)
                        .distinct()
                        .toList(),
                begun.stream()
                        .filter(group -> isTalkedTo(group, state) && group.underWay())
                        .map(GroupView::name)
                        .toList(),
                begun.stream().flatMap(StatusWriter::alarm).toList(),
                begun.stream().map(group -> group(group, state)).toList(),
                roster.names().stream()
                        .map(name -> new Status.Person(name, roster.busy().contains(name)))
                        .toList(),
                roster.more(),
                roster.rooms().stream()
                        .map(room -> new Status.ListedRoom(room.name(), room.locked(), room.members()))
                        .toList(),
                state.notices().stream()
                        .map(notice ->
                                new Status.Warning(word(notice.topic()), word(notice.severity()), notice.message()))
                        .toList(),
                new Status.Devices(state.devices().inputs(), state.devices().outputs()),
                members.stream()
                        .flatMap(member -> member.conversation().stream())
                        .distinct()
                        .flatMap(leg -> figures(leg).stream())
                        .toList());
    }

    /** {@code ECHO_CANCEL} becomes {@code echoCancel}. */
    static String word(Enum<?> value) {
        StringBuilder word = new StringBuilder(value.name().toLowerCase(Locale.ROOT));
        for (int at = word.indexOf("_"); at >= 0; at = word.indexOf("_")) {
            word.deleteCharAt(at).setCharAt(at, Character.toUpperCase(word.charAt(at)));
        }
        return word.toString();
    }

    private static Stream<Status.Caller> caller(GroupView group) {
        return group.caller().stream()
                .map(call -> new Status.Caller(
                        call.peer(),
                        kind(group),
                        group.network().waiting(),
                        group.members().stream().anyMatch(Room.Member::keyChanged),
                        call.invitation()
                                .filter(room -> !RoomKey.isRandom(room))
                                .orElse("")));
    }

    private static Stream<Status.Alarm> alarm(GroupView group) {
        return group.work() instanceof JobView.Monitor monitor
                ? monitor.alarm().stream()
                        .map(why -> new Status.Alarm(group.name(), why.text(), monitor.acknowledged()))
                : Stream.empty();
    }

    private static Status.Group group(GroupView group, PhoneState state) {
        TalkKey key = group.key();
        return new Status.Group(
                group.name(),
                kind(group),
                group.network().reconnecting() ? "reconnecting" : group.underWay() ? "open" : "connecting",
                new Status.Key(isTalkedTo(group, state), key.latched(), key.held(), word(key.role())),
                percent(group.level()),
                group.members().stream().map(member -> member(group, member)).toList(),
                group.work() instanceof JobView.Monitor monitor
                        ? new Status.Watch(monitor.thresholdDb(), monitor.listening(), monitor.sounding())
                        : null,
                group.work() instanceof JobView.Announcement work
                        ? new Status.Broadcast(work.speaking(), receivers(work, true), receivers(work, false))
                        : null);
    }

    /** Under push-to-talk, a latch only chooses who gets that key's sound. */
    private static boolean isTalkedTo(GroupView group, PhoneState state) {
        return group.talking()
                && (group.key().held()
                        || !state.settings().pushToTalk()
                        || state.controls().talking());
    }

    private static String kind(GroupView group) {
        return group.job() != Job.TALK ? word(group.job()) : group.isChannel() ? "room" : "call";
    }

    private static List<String> receivers(JobView.Announcement work, boolean played) {
        return work.outcomes().stream()
                .filter(outcome -> outcome.failure().isEmpty() == played)
                .map(JobView.Announcement.Outcome::name)
                .toList();
    }

    private static Status.Member member(GroupView group, Room.Member member) {
        Optional<PhoneState.Conversation> leg = member.conversation();
        PeerLink.Status told = leg.map(PhoneState.Conversation::peerStatus).orElse(PeerLink.Status.NONE);
        return new Status.Member(
                member.name(),
                word(member.standing()),
                member.speaking(),
                group.talksAside(member.name()),
                told.muted(),
                told.recording(),
                group.isHosted(member.name()),
                member.keyChanged(),
                leg.map(PhoneState.Conversation::safetyCode).orElse(""),
                leg.map(known -> known.path().toString()).orElse(""),
                percent(member.mix().volume()));
    }

    private static Optional<Status.Figures> figures(PhoneState.Conversation leg) {
        Set<DelayStage> guessed = leg.timeline().estimates();
        return leg.timeline()
                .latest()
                .map(now -> new Status.Figures(
                        leg.peer(),
                        rounded(now.rttMs()),
                        new Status.Flow(
                                rounded(now.delay().totalMs()),
                                stages(now.delay()),
                                words(guessed::contains),
                                rounded(now.jitterMs()),
                                rounded(now.losses().lostPercent()),
                                rounded(now.losses().concealedPercent()),
                                rounded(now.received().payloadKbps()),
                                rounded(now.received().wireKbps())),
                        new Status.Flow(
                                rounded(now.sentDelay().totalMs()),
                                stages(now.sentDelay().stages()),
                                words(stage -> guessed.contains(atOtherEnd(stage))),
                                rounded(now.atPeer().jitterMs()),
                                rounded(now.atPeer().lostPercent()),
                                rounded(now.atPeer().concealedPercent()),
                                rounded(now.sent().payloadKbps()),
                                rounded(now.sent().wireKbps()))));
    }

    /** The devices that play what we hear also capture what we send, and are measured as a pair. */
    private static DelayStage atOtherEnd(DelayStage stage) {
        return switch (stage) {
            case CAPTURE -> DelayStage.PLAYBACK;
            case PLAYBACK -> DelayStage.CAPTURE;
            default -> stage;
        };
    }

    private static Map<String, Double> stages(DelayBreakdown delay) {
        Map<String, Double> stages = new LinkedHashMap<>();
        for (DelayStage stage : DelayStage.values()) {
            stages.put(word(stage), rounded(stage.of(delay)));
        }
        return stages;
    }

    private static List<String> words(Predicate<DelayStage> chosen) {
        return Stream.of(DelayStage.values())
                .filter(chosen)
                .map(StatusWriter::word)
                .toList();
    }

    private static long percent(double share) {
        return Math.round(100 * share);
    }

    private static double rounded(double value) {
        return Math.round(100 * value) / 100.0;
    }
}
