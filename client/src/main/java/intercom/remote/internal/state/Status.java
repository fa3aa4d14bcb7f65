package intercom.remote.internal.state;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A phone as controllers and pages see it. Programs are written against these names, which docs/reference/openapi.json
 * describes, so add to them and change none. Levels are in percent, as in lines.
 */
public record Status(
        int version,
        String name,
        String key,
        boolean online,
        String problem,
        boolean nameRefused,
        boolean busy,
        boolean muted,
        boolean microphoneOpen,
        boolean recording,
        boolean doNotDisturb,
        int missedCalls,
        long volume,
        Map<String, String> codec,
        List<Caller> ringing,
        List<String> speaking,
        List<String> talkingTo,
        List<Alarm> alarms,
        List<Group> groups,
        List<Person> people,
        boolean morePeople,
        List<ListedRoom> rooms,
        List<Warning> notices,
        Devices devices,
        List<Figures> figures) {
    static final int VERSION = 1;

    /** Somebody who waits for an answer. */
    public record Caller(String name, String kind, boolean waiting, boolean keyChanged, String room) {}

    /** A monitored station that cannot be heard. */
    public record Alarm(String name, String text, boolean acknowledged) {}

    /** A call, a room, an announcement or a monitor. */
    public record Group(
            String name,
            String kind,
            String stage,
            Key talkKey,
            long level,
            List<Member> members,
            @Nullable Watch monitor,
            @Nullable Broadcast announcement) {}

    /** A group's talk key. */
    public record Key(boolean on, boolean latched, boolean held, String role) {}

    /** Somebody else in a group. */
    public record Member(
            String name,
            String standing,
            boolean speaking,
            boolean aside,
            boolean muted,
            boolean recording,
            boolean hosted,
            boolean keyChanged,
            String safetyCode,
            String path,
            long volume) {}

    /** A station that we monitor. */
    public record Watch(double thresholdDb, boolean listening, boolean sounding) {}

    /** An announcement that we make. */
    public record Broadcast(boolean speaking, List<String> played, List<String> notPlayed) {}

    /** Somebody on the server. */
    public record Person(String name, boolean busy) {}

    /** A room on the server's list. */
    public record ListedRoom(String name, boolean locked, List<String> members) {}

    /** A notice that stands. */
    public record Warning(String topic, String severity, String text) {}

    /** As they were when they were last listed. */
    public record Devices(List<String> inputs, List<String> outputs) {}

    /** The dashboard, for one peer. */
    public record Figures(String name, double roundTripMs, Flow heard, Flow sent) {}

    /** One direction of the sound. {@code estimates} names the stages that are not wholly measured. */
    public record Flow(
            double totalMs,
            Map<String, Double> stagesMs,
            List<String> estimates,
            double jitterMs,
            double lostPercent,
            double concealedPercent,
            double payloadKbps,
            double wireKbps) {}
}
