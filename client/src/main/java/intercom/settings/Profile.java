package intercom.settings;

import intercom.audio.DeviceMemory;
import intercom.audio.DeviceNotes;
import intercom.net.IdentityFile;
import intercom.secure.Identity;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One user's identity, settings, contacts and calls. */
public final class Profile {
    private final Set<String> problems = new CopyOnWriteArraySet<>();
    private final Identity identity;
    private final Store<Settings> settings;
    private final Store<Contacts> contacts;
    private final Store<TrustedKeys> keys;
    private final AddressBook addressBook;
    private final Store<Approvals> approvals;
    private final Store<CallLog> calls;
    private final Store<Routines> routines;
    private final Store<DeviceNotes> devices;
    private final boolean isNew;

    /** Loads everything from the folder, and saves everything there. */
    public static Profile open(Path folder) {
        return new Profile(folder, null);
    }

    /** Shares the folder's identity, contacts, approvals and what is known of the devices only, so that a script's run depends on its flags alone. */
    public static Profile forScript(Path folder, Settings settings) {
        return new Profile(folder, settings);
    }

    /** A new identity that leaves no trace. */
    public static Profile temporary(Settings settings) {
        return new Profile(null, settings);
    }

    /** {@code $INTERCOM_HOME}, or the platform's usual place. */
    public static Path defaultFolder() {
        return defaultFolder(System::getenv, System.getProperty("os.name"), Path.of(System.getProperty("user.home")));
    }

    static Path defaultFolder(UnaryOperator<String> environment, String system, Path home) {
        String os = system.toLowerCase(Locale.ROOT);
        Path usual = os.startsWith("windows")
                ? pathOr(environment.apply("APPDATA"), home).resolve("Intercom")
                : os.startsWith("mac")
                        ? home.resolve("Library/Application Support/Intercom")
                        : pathOr(environment.apply("XDG_CONFIG_HOME"), home.resolve(".config"))
                                .resolve("intercom");
        return pathOr(environment.apply("INTERCOM_HOME"), usual);
    }

    private static Path pathOr(@Nullable String path, Path otherwise) {
        return path == null || path.isBlank() ? otherwise : Path.of(path);
    }

    private Profile(@Nullable Path folder, @Nullable Settings given) {
        identity = folder == null ? Identity.generate() : loadIdentity(folder);
        contacts = store(folder, "contacts.json", Contacts.class, Contacts.NONE);
        devices = store(folder, "devices.json", DeviceNotes.class, DeviceNotes.NONE);
        keys = store(folder, "keys.json", TrustedKeys.class, TrustedKeys.NONE);
        addressBook = new AddressBook(contacts, keys, identity.publicKey());
        approvals = store(folder, "approvals.json", Approvals.class, Approvals.NONE);
        Path ownFolder = given == null ? folder : null;
        isNew = ownFolder == null
                || Stream.of("settings.json", "calls.json")
                        .map(ownFolder::resolve)
                        .noneMatch(Files::exists);
        settings = store(ownFolder, "settings.json", Settings.class, given == null ? Settings.DEFAULT : given);
        calls = store(ownFolder, "calls.json", CallLog.class, CallLog.EMPTY);
        routines = store(ownFolder, "routines.json", Routines.class, Routines.NONE);
    }

    private Identity loadIdentity(Path folder) {
        try {
            return IdentityFile.loadOrCreate(folder);
        } catch (IOException e) {
            problems.add(e.getMessage() + " A temporary key is in use, so peers who know you will see a warning.");
            return Identity.generate();
        }
    }

    private <T> Store<T> store(@Nullable Path folder, String name, Class<T> type, T defaults) {
        return folder == null
                ? Store.inMemory(defaults)
                : Store.open(folder.resolve(name), type, defaults, problems::add);
    }

    /** Whether no window had left settings or calls here when this was opened. */
    public boolean isNew() {
        return isNew;
    }

    public Identity identity() {
        return identity;
    }

    public Store<Settings> settings() {
        return settings;
    }

    /** Favourites, and the keys that hold on any server. {@link #addressBook} adds those of each server. */
    public Store<Contacts> contacts() {
        return contacts;
    }

    public AddressBook addressBook() {
        return addressBook;
    }

    public Store<Approvals> approvals() {
        return approvals;
    }

    public Store<CallLog> calls() {
        return calls;
    }

    public Store<Routines> routines() {
        return routines;
    }

    public DeviceMemory devices() {
        return DeviceMemory.of(devices::get, devices::update);
    }

    /** A sentence for each file that could not be read or written. */
    public List<String> problems() {
        return List.copyOf(problems);
    }

    /** Writes whatever has changed, and takes up the keys that other instances have trusted or forgotten. */
    public void save() {
        settings.save();
        contacts.sync();
        keys.sync();
        approvals.sync();
        calls.save();
        routines.save();
        devices.save();
    }
}
