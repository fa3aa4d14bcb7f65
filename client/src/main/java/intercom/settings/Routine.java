package intercom.settings;

import intercom.net.internal.group.RoomKey;
import intercom.signal.Names;
import intercom.signal.Protocol;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * The window's rooms, monitors and sets of people on one server. Rooms and monitors that were left keep their settings.
 *
 * @param announceTo the name of the set that announcements go to; empty for everybody
 */
public record Routine(List<SavedRoom> rooms, List<SavedMonitor> monitors, List<SavedSet> sets, String announceTo) {
    public static final Routine NONE = new Routine(List.of(), List.of(), List.of(), "");
    /** Of each kind. Past it, the oldest room or monitor that was left is forgotten, and a new set is refused. */
    public static final int MAX_SAVED = 50;

    /** What the user does in a room, as the file spells it. */
    public enum SavedRole {
        SPEAKER,
        LISTENER,
        FEED;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * A room that the user has been in.
     *
     * @param open whether they have not left it since
     * @param secret what the server checks; empty without a lock, and once the room is left
     * @param key a key for every program; empty for none
     */
    public record SavedRoom(
            String name, boolean open, String secret, boolean unlisted, SavedRole role, double level, String key) {
        public SavedRoom {
            name = new RoomKey(name, secret.isEmpty() ? null : secret, unlisted).name();
        }

        public SavedRoom left() {
            return new SavedRoom(name, false, "", unlisted, role, level, key);
        }

        public SavedRoom withKey(String key) {
            return new SavedRoom(name, open, secret, unlisted, role, level, key);
        }

        /** Leaves out the secret, which must not reach a log. */
        @Override
        public String toString() {
            return "SavedRoom[" + name + "]";
        }
    }

    /** A station that the user has monitored. {@code open} and {@code key} are as for a room. */
    public record SavedMonitor(String name, boolean open, double thresholdDb, double level, String key) {
        public SavedMonitor {
            name = Names.clean(name);
        }

        public SavedMonitor left() {
            return new SavedMonitor(name, false, thresholdDb, level, key);
        }

        public SavedMonitor withKey(String key) {
            return new SavedMonitor(name, open, thresholdDb, level, key);
        }
    }

    /** People to announce to. One that cannot work is refused with a sentence for the user. */
    public record SavedSet(String name, List<String> people) {
        public static final String EVERYBODY = "Everybody";

        public SavedSet {
            name = Names.clean(name);
            people = distinct(people.stream().map(Names::clean).toList(), person -> person);
            if (Names.same(name, EVERYBODY)) {
                throw new IllegalArgumentException(EVERYBODY + " is always offered; give the set another name.");
            } else if (people.isEmpty() || people.size() > Protocol.MAX_ANNOUNCED) {
                throw new IllegalArgumentException("A set holds from 1 to " + Protocol.MAX_ANNOUNCED + " people.");
            }
        }
    }

    /** Two windows that share the folder may each have saved an entry of one name. The first counts. */
    public Routine {
        rooms = distinct(rooms, SavedRoom::name);
        monitors = distinct(monitors, SavedMonitor::name);
        sets = distinct(sets, SavedSet::name);
        announceTo = find(sets, SavedSet::name, announceTo).map(SavedSet::name).orElse("");
    }

    public Optional<SavedRoom> room(String name) {
        return find(rooms, SavedRoom::name, name);
    }

    public Optional<SavedMonitor> monitor(String name) {
        return find(monitors, SavedMonitor::name, name);
    }

    public Optional<SavedSet> set(String name) {
        return find(sets, SavedSet::name, name);
    }

    public Routine with(SavedRoom room) {
        return new Routine(bounded(put(rooms, SavedRoom::name, room), SavedRoom::open), monitors, sets, announceTo);
    }

    public Routine with(SavedMonitor monitor) {
        return new Routine(
                rooms, bounded(put(monitors, SavedMonitor::name, monitor), SavedMonitor::open), sets, announceTo);
    }

    /** Adds a set, and makes it the one to announce to. Throws IllegalArgumentException with a sentence for the user. */
    public Routine with(SavedSet set) {
        if (set(set.name()).isPresent()) {
            throw new IllegalArgumentException("There is a set named " + set.name() + " already; choose another name.");
        } else if (sets.size() >= MAX_SAVED) {
            throw new IllegalArgumentException("You can save " + MAX_SAVED + " sets; delete one first.");
        }
        return new Routine(rooms, monitors, put(sets, SavedSet::name, set), set.name());
    }

    public Routine deletingSet(String name) {
        return new Routine(
                rooms,
                monitors,
                sets.stream().filter(set -> !Names.same(set.name(), name)).toList(),
                announceTo);
    }

    public Routine announcingTo(String set) {
        return new Routine(rooms, monitors, sets, set);
    }

    /** Takes that key from every room and monitor that has it. */
    public Routine freeing(String key) {
        return new Routine(
                rooms.stream()
                        .map(room -> room.key().equals(key) ? room.withKey("") : room)
                        .toList(),
                monitors.stream()
                        .map(monitor -> monitor.key().equals(key) ? monitor.withKey("") : monitor)
                        .toList(),
                sets,
                announceTo);
    }

    private static <T> Optional<T> find(List<T> entries, Function<T, String> name, String wanted) {
        String key = Names.key(wanted);
        return entries.stream()
                .filter(entry -> Names.key(name.apply(entry)).equals(key))
                .findFirst();
    }

    private static <T> List<T> distinct(List<T> entries, Function<T, String> name) {
        Map<String, T> byName = new LinkedHashMap<>();
        entries.forEach(entry -> byName.putIfAbsent(Names.key(name.apply(entry)), entry));
        return List.copyOf(byName.values());
    }

    private static <T> List<T> put(List<T> entries, Function<T, String> name, T entry) {
        List<T> all = new ArrayList<>(entries);
        find(entries, name, name.apply(entry))
                .ifPresentOrElse(old -> all.set(all.indexOf(old), entry), () -> all.add(entry));
        return all;
    }

    private static <T> List<T> bounded(List<T> entries, Predicate<T> open) {
        List<T> kept = new ArrayList<>(entries);
        entries.stream()
                .filter(open.negate())
                .limit(Math.max(0, entries.size() - MAX_SAVED))
                .forEach(kept::remove);
        return kept;
    }
}
