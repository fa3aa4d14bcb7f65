package intercom.audio.internal.device;

import intercom.audio.Direction;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * Every device that a back end has listed while the program runs. One that is unplugged keeps its name and its place in
 * the search, so a choice that meant it never comes to mean its twin, or another whose name has the same part.
 */
public final class DeviceRoster<T> {
    private static final class Entry {
        final Direction direction;
        final String description;
        final String name;
        String id = "";

        Entry(Direction direction, String description, String name) {
            this.direction = direction;
            this.description = description;
            this.name = name;
        }
    }

    private final Function<T, String> description;
    private final Function<T, String> id;
    private final boolean idsLast;
    private final List<Entry> entries = new ArrayList<>();

    private DeviceRoster(Function<T, String> description, Function<T, String> id, boolean idsLast) {
        this.description = description;
        this.id = id;
        this.idsLast = idsLast;
    }

    /** For devices that have the same id each time that they are plugged in. That id is a choice too. */
    public static <T> DeviceRoster<T> withLastingIds(Function<T, String> description, Function<T, String> id) {
        return new DeviceRoster<>(description, id, true);
    }

    /** For devices whose id holds only while they stay plugged in, or is empty. */
    public static <T> DeviceRoster<T> withPassingIds(Function<T, String> description, Function<T, String> id) {
        return new DeviceRoster<>(description, id, false);
    }

    /** What to offer the user. Twins show their lasting ids, since their order may be another at the next start. */
    public synchronized List<String> names(Direction direction, List<T> present) {
        return identify(direction, present).keySet().stream()
                .map(entry -> idsLast && twins(direction, entry.description).size() > 1
                        ? entry.description + suffix(entry)
                        : entry.name)
                .toList();
    }

    /** Empty also if the choice means a device that is not present now. */
    public synchronized Optional<T> find(Direction direction, List<T> present, String choice) {
        Map<Entry, T> identified = identify(direction, present);
        List<Entry> known =
                entries.stream().filter(entry -> entry.direction == direction).toList();
        Predicate<Entry> byId = entry -> idsLast && (choice.equals(entry.id) || choice.endsWith(suffix(entry)));
        if (known.stream().anyMatch(byId)) {
            return identified.keySet().stream().filter(byId).findFirst().map(identified::get);
        }
        List<String> names = known.stream().map(entry -> entry.name).toList();
        return DeviceSearch.find(names, choice).map(name -> identified.get(known.get(names.indexOf(name))));
    }

    /** It leaves out a device that could be either of two absent twins. */
    private Map<Entry, T> identify(Direction direction, List<T> present) {
        Map<Entry, T> identified = new LinkedHashMap<>();
        List<T> newcomers = new ArrayList<>();
        for (T device : present) {
            twins(direction, description.apply(device)).stream()
                    .filter(entry -> !entry.id.isEmpty() && entry.id.equals(id.apply(device)))
                    .findFirst()
                    .ifPresentOrElse(entry -> identified.put(entry, device), () -> newcomers.add(device));
        }
        while (!newcomers.isEmpty()) {
            String described = description.apply(newcomers.get(0));
            long alike = newcomers.stream()
                    .map(description)
                    .filter(described::equals)
                    .count();
            List<Entry> absent = twins(direction, described).stream()
                    .filter(entry -> !idsLast && !identified.containsKey(entry))
                    .toList();
            T device = newcomers.remove(0);
            if (absent.size() <= alike) {
                Entry entry = absent.isEmpty() ? add(direction, described) : absent.get(0);
                entry.id = id.apply(device);
                identified.put(entry, device);
            }
        }
        return identified;
    }

    private Entry add(Direction direction, String described) {
        Entry entry = new Entry(
                direction,
                described,
                DeviceSearch.numbered(described, twins(direction, described).size() + 1));
        entries.add(entry);
        return entry;
    }

    private List<Entry> twins(Direction direction, String described) {
        return entries.stream()
                .filter(entry -> entry.direction == direction && entry.description.equals(described))
                .toList();
    }

    private static String suffix(Entry entry) {
        return " [" + entry.id + "]";
    }
}
