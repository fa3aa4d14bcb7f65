package intercom.remote.internal.phones;

import static java.nio.charset.StandardCharsets.UTF_8;

import intercom.internal.system.Claim;
import intercom.remote.internal.phones.Pairings.OpenLink;
import intercom.remote.internal.phones.Pairings.Paired;
import intercom.secure.Secrets;
import intercom.settings.Store;
import intercom.signal.Names;
import java.io.IOException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Which phones may join a settings folder's host, and the links that let new ones in. Other programs may change it while
 * the host runs. All but {@link #phones} may block, and a refusal is an IllegalArgumentException with a sentence for the user.
 */
public final class PhoneBook {
    public static final Duration LINK_LASTS = Duration.ofMinutes(10);
    public static final int MAX_PHONES = 32;

    static final String LINK_CLOSED = "This link has been used, or has expired. Ask for a new one.";

    /** A link lets one phone join. Its secret is in the fragment, which neither a proxy's log nor a chat's preview sees. */
    public record Link(String url, Instant expires) {
        String ticket() {
            return url.substring(url.indexOf('#') + 1);
        }
    }

    private final Path folder;
    private final InstantSource clock;
    private final Store<Pairings> store;

    public PhoneBook(Path folder, InstantSource clock, Consumer<String> problems) {
        this.folder = folder;
        this.clock = clock;
        store = Store.open(folder.resolve("phones.json"), Pairings.class, Pairings.NONE, problems);
    }

    /** As they were at the last {@link #sync}. */
    public List<Paired> phones() {
        return store.get().phones();
    }

    public void sync() {
        store.sync();
    }

    public boolean hasHost() throws IOException {
        return Claim.isTaken(hostLock());
    }

    /** Past {@link #MAX_PHONES} open links, the oldest closes. */
    public synchronized Link newLink() {
        String ticket = Secrets.token();
        OpenLink link = new OpenLink(digest(ticket), clock.instant().plus(LINK_LASTS));
        change(all -> all.withLinks(
                Stream.concat(Stream.of(link), openLinks(all)).limit(MAX_PHONES).toList()));
        return new Link(store.get().url() + "#" + ticket, link.expires());
    }

    public synchronized void closeLinks() {
        change(all -> all.withLinks(List.of()));
    }

    /** Also deletes its key. Returns its name as it was written. */
    public synchronized String remove(String name) throws IOException {
        store.sync();
        Paired phone = phones().stream()
                .filter(known -> Names.same(known.name(), name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("No phone named " + name + " has joined."));
        change(all -> all.withPhones(
                all.phones().stream().filter(known -> !known.equals(phone)).toList()));
        deleteFolderOf(phone.id());
        return phone.name();
    }

    Optional<Claim> claimForHost() throws IOException {
        return Claim.take(hostLock());
    }

    synchronized void setUrl(String url) {
        change(all -> all.withUrl(url));
    }

    boolean isOpen(String ticket) {
        return openLinks(store.get()).anyMatch(link -> link.digest().equals(digest(ticket)));
    }

    Optional<Paired> find(String secret) {
        return withId(digest(secret));
    }

    Optional<Paired> withId(String id) {
        return phones().stream().filter(phone -> phone.id().equals(id)).findFirst();
    }

    /** Uses the link up, and returns the secret by which the phone is known from then on. A refusal leaves the link open. */
    synchronized String pair(String ticket, String name) {
        store.sync();
        if (!isOpen(ticket)) {
            throw new IllegalArgumentException(LINK_CLOSED);
        } else if (phones().size() >= MAX_PHONES) {
            throw new IllegalArgumentException(
                    "The host remembers " + MAX_PHONES + " phones, and must remove one first.");
        }
        String secret = Secrets.token();
        Paired phone =
                new Paired(digest(secret), free(name, ""), clock.instant().truncatedTo(ChronoUnit.SECONDS));
        change(all -> all.withPhones(
                        Stream.concat(all.phones().stream(), Stream.of(phone)).toList())
                .withLinks(openLinks(all)
                        .filter(link -> !link.digest().equals(digest(ticket)))
                        .toList()));
        return secret;
    }

    synchronized void rename(Paired phone, String name) {
        store.sync();
        Paired renamed = new Paired(phone.id(), free(name, phone.id()), phone.joined());
        change(all -> all.withPhones(all.phones().stream()
                .map(known -> known.id().equals(phone.id()) ? renamed : known)
                .toList()));
    }

    synchronized String label() {
        change(all -> all.label().isEmpty() ? all.withLabel(Secrets.token().substring(0, 8)) : all);
        return store.get().label();
    }

    Path folderOf(String id) {
        return folder.resolve("phones").resolve(id);
    }

    void deleteFolderOf(String id) throws IOException {
        Path own = folderOf(id);
        try (DirectoryStream<Path> files = Files.newDirectoryStream(own)) {
            for (Path file : files) {
                Files.deleteIfExists(file);
            }
            Files.deleteIfExists(own);
        } catch (NoSuchFileException | DirectoryNotEmptyException goneOrInUse) {
            // A host that still runs the phone deletes the folder once it has stopped it.
        }
    }

    private String free(String name, String ownId) {
        if (phones().stream().anyMatch(other -> !other.id().equals(ownId) && Names.same(other.name(), name))) {
            throw new IllegalArgumentException("Another phone here is named " + Names.clean(name)
                    + ". Choose another name, or have the host remove that phone.");
        }
        return name;
    }

    private Stream<OpenLink> openLinks(Pairings all) {
        return all.links().stream().filter(link -> clock.instant().isBefore(link.expires()));
    }

    private void change(UnaryOperator<Pairings> change) {
        store.sync();
        store.update(change);
        store.sync();
    }

    private Path hostLock() {
        return folder.resolve("phones.lock");
    }

    private static String digest(String secret) {
        return HexFormat.of().formatHex(Secrets.derive("phone".getBytes(UTF_8), secret.getBytes(UTF_8)), 0, 16);
    }
}
