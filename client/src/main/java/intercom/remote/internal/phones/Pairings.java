package intercom.remote.internal.phones;

import intercom.signal.Names;
import java.time.Instant;
import java.util.List;

/**
 * The content of {@code phones.json}. It holds only digests of secrets, so reading it lets nobody in.
 *
 * @param label tells this host from others on the machine, and is no secret
 * @param url what links begin with, as the host last had it
 */
public record Pairings(String label, String url, List<Paired> phones, List<OpenLink> links) {
    static final Pairings NONE = new Pairings("", "", List.of(), List.of());

    /** {@code id} is the digest of the phone's secret, and the name of its folder. */
    public record Paired(String id, String name, Instant joined) {
        public Paired {
            if (!id.matches("[0-9a-f]{32}")) {
                throw new IllegalArgumentException("A phone's id is 32 hexadecimal digits.");
            }
            name = Names.clean(name);
        }
    }

    /** A link that has not been used. */
    public record OpenLink(String digest, Instant expires) {}

    public Pairings {
        if (!label.matches("[0-9a-f]{0,32}")) {
            throw new IllegalArgumentException("The label is hexadecimal digits.");
        }
        phones = List.copyOf(phones);
        links = List.copyOf(links);
    }

    Pairings withLabel(String label) {
        return new Pairings(label, url, phones, links);
    }

    Pairings withUrl(String url) {
        return new Pairings(label, url, phones, links);
    }

    Pairings withPhones(List<Paired> phones) {
        return new Pairings(label, url, phones, links);
    }

    Pairings withLinks(List<OpenLink> links) {
        return new Pairings(label, url, phones, links);
    }
}
