package intercom.settings;

import java.util.List;
import java.util.stream.Stream;

/**
 * The content of {@code keys.json}. It is a list because entries then merge whole, so that one instance's new key never
 * gains the auto-answer that another gave the old key. Of two entries for a name, the last was saved first and holds.
 */
record TrustedKeys(List<TrustedKey> keys) {
    static final TrustedKeys NONE = new TrustedKeys(List.of());

    TrustedKeys {
        keys = List.copyOf(keys);
    }

    boolean has(String server, String name) {
        return keys.stream().anyMatch(key -> key.isFor(server, name));
    }

    TrustedKeys with(TrustedKey key) {
        return new TrustedKeys(Stream.concat(without(key.server(), key.name()).keys.stream(), Stream.of(key))
                .toList());
    }

    TrustedKeys without(String server, String name) {
        return new TrustedKeys(
                keys.stream().filter(key -> !key.isFor(server, name)).toList());
    }
}
