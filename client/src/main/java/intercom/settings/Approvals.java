package intercom.settings;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import intercom.secure.PeerKey;
import intercom.signal.Names;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The content of {@code approvals.json}: whom the stations of this folder have refused lately, and whom somebody has approved
 * since. A station adds to the one list and {@code keys approve} to the other.
 */
public record Approvals(List<Caller> approved, List<Refusal> refused) {
    public static final Approvals NONE = new Approvals(List.of(), List.of());
    public static final Duration CODE_LIFE = Duration.ofMinutes(10);

    private static final int MAX_REFUSALS = 32;

    /**
     * Somebody at one station. An approval holds for no other, although they may share the folder.
     *
     * @param server as {@link AddressBook#label} writes it
     * @param key in hexadecimal
     */
    public record Caller(String server, String station, String name, String key) {
        public Caller {
            key = new PeerKey(key).hex();
        }

        /** Whether the two differ in nothing but perhaps their keys. */
        public boolean isNamesakeOf(Caller other) {
            return server.equals(other.server) && Names.same(station, other.station) && Names.same(name, other.name);
        }
    }

    /**
     * One refused call.
     *
     * @param code the digits of its safety code, which neither end nor the server could choose
     * @param contested whether the station was started with another key for this name
     */
    public record Refusal(Caller caller, String code, Instant time, boolean contested) {}

    public Approvals {
        approved = List.copyOf(approved);
        refused = List.copyOf(refused);
    }

    /** Those whose codes still count, the oldest first. A station's clock may have been set since, either way. */
    public List<Refusal> pending(Instant now) {
        return refused.stream()
                .filter(refusal -> Duration.between(refusal.time, now).abs().compareTo(CODE_LIFE) <= 0)
                .sorted(Comparator.comparing(Refusal::time))
                .toList();
    }

    /** When there are too many, whoever has tried most often loses a code, so that redialling pushes nobody else out. */
    public Approvals with(Refusal refusal) {
        List<Refusal> kept = new ArrayList<>(pending(refusal.time));
        kept.add(refusal);
        while (kept.size() > MAX_REFUSALS) {
            Map<String, Long> tries = kept.stream().collect(groupingBy(old -> old.caller.key, counting()));
            kept.remove(Collections.max(kept, Comparator.comparing(old -> tries.getOrDefault(old.caller.key, 0L))));
        }
        return new Approvals(approved, kept);
    }

    /**
     * The one caller who was refused with this code.
     *
     * @throws IllegalArgumentException with the reason, if the code must not let anybody in
     */
    public Caller approvable(String code, Instant now) {
        List<Refusal> found = pending(now).stream()
                .filter(refusal -> refusal.code.equals(code))
                .toList();
        if (found.isEmpty()) {
            throw new IllegalArgumentException("nobody was refused with that code in the last " + CODE_LIFE.toMinutes()
                    + " minutes; let them call again, and run this with the station's settings folder");
        } else if (found.stream().map(Refusal::caller).distinct().count() > 1) {
            throw new IllegalArgumentException("two callers were refused with that code; let yours call again");
        }
        Caller caller = found.get(0).caller;
        if (found.get(0).contested) {
            throw new IllegalArgumentException(caller.station + " was started with another key for " + caller.name
                    + "; if the new one is right, take that name out of --allow and let them call again");
        } else if (approved.stream().anyMatch(old -> old.isNamesakeOf(caller) && !old.key.equals(caller.key))) {
            throw new IllegalArgumentException(caller.name + " is approved with another key; if the new one is right, "
                    + "use 'intercom keys forget' on that name first");
        }
        return caller;
    }

    /** Their codes are used up. */
    public Approvals approving(Caller caller) {
        return new Approvals(
                Stream.concat(without(caller::isNamesakeOf).approved.stream(), Stream.of(caller))
                        .toList(),
                refused.stream().filter(old -> !old.caller.equals(caller)).toList());
    }

    public Approvals without(Predicate<Caller> forgotten) {
        return new Approvals(approved.stream().filter(forgotten.negate()).toList(), refused);
    }
}
