package intercom.call.internal.group;

import static java.util.Objects.requireNonNullElse;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import intercom.call.internal.control.JobView;
import intercom.call.internal.leg.AnnouncementTape;
import intercom.call.internal.leg.Leg;
import intercom.codec.CodecSettings;
import intercom.internal.message.Message;
import intercom.internal.message.MessageCode;
import intercom.media.MediaSettings;
import intercom.net.CallState;
import intercom.net.EndReason;
import intercom.net.internal.group.Permit;
import intercom.net.internal.line.Line;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Records an announcement, plays it to each receiver from its start once that one listens, and notes who has played it. */
final class Announcing implements GroupJob {

    /** How long after the speaker has let go a receiver may still take it, such as a window that asks its user. */
    private static final long PATIENCE_NANOS = SECONDS.toNanos(10);

    /** Lets the last sound arrive ahead of the word that it was the last. */
    private static final long LAST_PACKETS_NANOS = MILLISECONDS.toNanos(80);

    private static final long CONFIRMATION_NANOS = SECONDS.toNanos(3);

    /** Receivers who start together are in step from room to room, and share one encoding. */
    private static final long WAIT_FOR_OTHERS_NANOS = MILLISECONDS.toNanos(200);

    /** Delay matters little here, and a call's short chunks to 32 receivers would be 6000 packets a second. */
    private static final int CHUNK_FRAMES = 1024;

    /** The way of the announcement to one receiver. */
    private static final class Delivery {
        AnnouncementTape.@Nullable Replay replay;

        @Nullable
        Long sentNanos;

        boolean toldOfEnd;

        @Nullable
        Message givenUp;

        boolean hasStarted() {
            return replay != null && replay.hasStarted();
        }
    }

    private final Consumer<Line.Verb> line;
    private final AnnouncementTape tape = new AnnouncementTape();
    private final Map<GroupMember, Delivery> deliveries = new HashMap<>();
    private final Map<GroupMember, JobView.Announcement.Outcome> outcomes = new LinkedHashMap<>();
    private @Nullable Long stoppedNanos;
    private @Nullable Long firstReadyNanos;

    Announcing(GroupSound sound, Consumer<Line.Verb> line) {
        this.line = line;
        sound.recordOn(tape);
    }

    void letGo() {
        tape.stop();
    }

    boolean isSpeaking() {
        return tape.isRunning();
    }

    @Override
    public void equip(GroupMember member, Leg leg, long nowNanos) {
        AnnouncementTape.Replay replay = tape.replay();
        deliveryTo(member).replay = replay;
        leg.speakWith(replay);
        leg.adjustSettings(Announcing::withLongChunks);
    }

    @Override
    public void update(CallGroup group, long nowNanos) {
        if (group.isEnding()) {
            letGo();
        }
        if (!tape.isRunning() && stoppedNanos == null) {
            stoppedNanos = nowNanos;
        }
        for (GroupMember member : group.members()) {
            if (member.peer.call() instanceof CallState.Ended end) {
                outcomes.computeIfAbsent(
                        member,
                        over -> new JobView.Announcement.Outcome(over.peer.name(), failure(deliveryTo(over), end)));
            } else {
                deliver(member, deliveryTo(member), nowNanos);
            }
        }
        startThoseReady(group, nowNanos);
    }

    @Override
    public boolean isSilent(GroupMember member) {
        return deliveryTo(member).toldOfEnd;
    }

    @Override
    public JobView view() {
        return new JobView.Announcement(isSpeaking(), tape.isFull(), List.copyOf(outcomes.values()));
    }

    private void deliver(GroupMember member, Delivery delivery, long nowNanos) {
        AnnouncementTape.Replay replay = delivery.replay;
        boolean late = stoppedNanos != null && nowNanos - stoppedNanos > PATIENCE_NANOS;
        if (member.peer.permit().verdict() == Permit.Verdict.WITHHELD) {
            giveUp(member, delivery, MessageCode.KEY_IN_DOUBT.with());
        } else if (delivery.sentNanos != null) {
            delivery.toldOfEnd = nowNanos - delivery.sentNanos > LAST_PACKETS_NANOS;
            if (nowNanos - delivery.sentNanos > CONFIRMATION_NANOS) {
                giveUp(member, delivery, MessageCode.STATION_SILENT.with(member.peer.name()));
            }
        } else if (replay != null && replay.isDone() && member.leg != null) {
            member.leg.finishSending();
            delivery.sentNanos = nowNanos;
        } else if (late && !member.peer.stance().listening() && !delivery.hasStarted()) {
            giveUp(
                    member,
                    delivery,
                    (replay == null ? MessageCode.NOT_ANSWERED : MessageCode.NO_LOUDSPEAKER_THERE).with());
        }
    }

    private void startThoseReady(CallGroup group, long nowNanos) {
        List<GroupMember> waiting = group.members().stream()
                .filter(member ->
                        !outcomes.containsKey(member) && !deliveryTo(member).hasStarted())
                .toList();
        List<AnnouncementTape.Replay> ready = waiting.stream()
                .filter(member -> member.peer.stance().listening())
                .flatMap(member -> Stream.ofNullable(deliveryTo(member).replay))
                .toList();
        firstReadyNanos = ready.isEmpty() ? null : requireNonNullElse(firstReadyNanos, nowNanos);
        if (firstReadyNanos != null
                && (ready.size() == waiting.size() || nowNanos - firstReadyNanos >= WAIT_FOR_OTHERS_NANOS)) {
            ready.forEach(AnnouncementTape.Replay::start);
            firstReadyNanos = null;
        }
    }

    /** A chunk that the user has chosen stays. */
    private static MediaSettings withLongChunks(MediaSettings settings) {
        CodecSettings codec = settings.codec();
        return codec.chunkIsAutomatic() && codec.chunkFrames() < CHUNK_FRAMES
                ? settings.withCodec(codec.withChunkFrames(CHUNK_FRAMES))
                : settings;
    }

    private void giveUp(GroupMember member, Delivery delivery, Message why) {
        if (delivery.givenUp == null) {
            delivery.givenUp = why;
            Permit leg = member.peer.permit();
            line.accept((calls, nowNanos) -> calls.hangUp(leg));
        }
    }

    private static Optional<Message> failure(Delivery delivery, CallState.Ended end) {
        if (delivery.givenUp != null) {
            return Optional.of(delivery.givenUp);
        } else if (delivery.toldOfEnd && end.reason() == EndReason.PEER_HUNG_UP) {
            return Optional.empty();
        }
        return Optional.of(
                (delivery.replay == null ? MessageCode.CALL_FAILED : MessageCode.CUT_SHORT).with(end.message()));
    }

    private Delivery deliveryTo(GroupMember member) {
        return deliveries.computeIfAbsent(member, first -> new Delivery());
    }
}
