package intercom.cli.internal.doctor;

import static java.util.stream.Collectors.joining;

import intercom.audio.SoundBackend;
import intercom.cli.internal.doctor.SystemLibrary.Need;
import intercom.internal.system.Host;
import intercom.internal.system.NativeLibraries;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lwjgl.sdl.SDLVersion;

/** Loads the native code that Intercom brings, and on Linux the system's libraries that it needs. */
public final class LibraryCheck {
    private static final String TOPIC = "libraries";
    private static final Pattern GLIBC = Pattern.compile("GLIBC_([\\d.]+)");

    /** Each method throws a {@link LinkageError} if the library does not load. */
    interface Loader {
        void system(String file);

        void jna();

        void sdl();

        void javaFx();
    }

    private final Host host;
    private final boolean hasDisplay;
    private final SoundBackend backend;
    private final Loader loader;

    public LibraryCheck(boolean hasDisplay, SoundBackend backend) {
        this(Host.THIS, hasDisplay, backend, new RealLoader());
    }

    LibraryCheck(Host host, boolean hasDisplay, SoundBackend backend, Loader loader) {
        this.host = host;
        this.hasDisplay = hasDisplay;
        this.backend = backend;
        this.loader = loader;
    }

    public void run(Checkup checkup) {
        boolean canLook = checkOwn(checkup, "JNA", loader::jna);
        checkOwn(checkup, "SDL", loader::sdl);
        boolean hasToolkit = hasDisplay && canLook;
        if (host == Host.LINUX && canLook) {
            check(checkup, SystemLibrary.SOUND_SERVER, backend == SoundBackend.PULSE);
            check(checkup, SystemLibrary.SOUND_CARDS, backend == SoundBackend.JAVA);
            if (backend == SoundBackend.JACK) {
                check(checkup, SystemLibrary.JACK, true);
            }
            hasToolkit &= check(checkup, SystemLibrary.WINDOW, hasDisplay);
            check(checkup, SystemLibrary.GLOBAL_KEYS, false);
        }
        if (hasToolkit) {
            checkOwn(checkup, "JavaFX", loader::javaFx);
        } else if (!hasDisplay) {
            checkup.note("window", "There is no display, so only the commands will run.");
        }
    }

    /** The error itself is full of paths. */
    private static boolean checkOwn(Checkup checkup, String name, Runnable load) {
        Optional<String> error = errorOf(load);
        if (error.isEmpty()) {
            checkup.ok(TOPIC, name + " is usable.");
            return true;
        }
        Matcher glibc = GLIBC.matcher(error.get());
        if (glibc.find()) {
            checkup.fail(
                    TOPIC,
                    name + " needs glibc " + glibc.group(1) + ", which is newer than this system's.",
                    "Upgrade the system.");
        } else {
            checkup.fail(
                    TOPIC,
                    name + " does not load.",
                    "Install Intercom again, for this system and processor, and let programs run from your cache folder.");
        }
        return false;
    }

    private boolean check(Checkup checkup, Need need, boolean required) {
        List<SystemLibrary> missing = need.libraries().stream()
                .filter(library -> errorOf(() -> loader.system(library.file())).isPresent())
                .toList();
        String fact = "Missing for " + need.purpose() + ": " + list(missing, SystemLibrary::file, ", ");
        String remedy = "sudo apt install " + list(missing, SystemLibrary::debianPackage, " ");
        if (missing.isEmpty()) {
            checkup.ok(TOPIC, "The system has those for " + need.purpose() + ".");
        } else if (required) {
            checkup.fail(TOPIC, fact, remedy);
        } else {
            checkup.note(TOPIC, fact, remedy);
        }
        return missing.isEmpty();
    }

    private static String list(List<SystemLibrary> libraries, Function<SystemLibrary, String> part, String between) {
        return libraries.stream().map(part).collect(joining(between));
    }

    private static Optional<String> errorOf(Runnable load) {
        try {
            load.run();
            return Optional.empty();
        } catch (LinkageError e) {
            return Optional.of(e + " " + e.getCause());
        }
    }

    private static final class RealLoader implements Loader {
        @Override
        public void system(String file) {
            NativeLibraries.open(file);
        }

        @Override
        public void jna() {
            NativeLibraries.open(Host.THIS == Host.WINDOWS ? "kernel32" : "c");
        }

        @Override
        public void sdl() {
            NativeLibraries.prepareLwjgl();
            SDLVersion.SDL_GetVersion();
        }

        /** Elsewhere it needs nothing that a system can lack, and loading it takes more of its libraries. */
        @Override
        public void javaFx() {
            String file = System.mapLibraryName(Host.THIS == Host.LINUX ? "glassgtk3" : "glass");
            if (LibraryCheck.class.getResource("/" + file) == null) {
                throw new UnsatisfiedLinkError(file);
            } else if (Host.THIS == Host.LINUX) {
                NativeLibraries.unpack(file).ifPresent(copy -> NativeLibraries.open(copy.toString()));
            }
        }
    }
}
