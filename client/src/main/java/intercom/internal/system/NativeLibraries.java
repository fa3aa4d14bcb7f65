package intercom.internal.system;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import org.lwjgl.system.Configuration;

/** Has the native code in our jars loaded from the {@link NativeCache}. Where that fails, each library unpacks itself as it likes. */
public final class NativeLibraries {
    private static final String JNA_FOLDER = "jna.boot.library.path";

    private static boolean jnaPrepared;
    private static boolean lwjglPrepared;

    private NativeLibraries() {}

    /**
     * One of the system's libraries. Call this before any other use of JNA.
     *
     * @throws LinkageError if it does not load
     */
    public static NativeLibrary open(String name) {
        prepareJna();
        return NativeLibrary.getInstance(name);
    }

    /** Call this before any use of LWJGL, which reaches SDL and runs JACK's callback. */
    public static synchronized void prepareLwjgl() {
        if (!lwjglPrepared) {
            lwjglPrepared = true;
            String folder = org.lwjgl.system.Platform.get().getName().toLowerCase(Locale.ROOT) + "/"
                    + org.lwjgl.system.Platform.getArchitecture().name().toLowerCase(Locale.ROOT) + "/org/lwjgl/";
            point(Configuration.LIBRARY_NAME, folder + System.mapLibraryName("lwjgl"));
            point(Configuration.SDL_LIBRARY_NAME, folder + "sdl/" + System.mapLibraryName("SDL3"));
        }
    }

    /** A copy of a resource that can be loaded. Empty if no jar has it, or no folder will do. */
    public static Optional<Path> unpack(String resource) {
        try (InputStream in = NativeLibraries.class.getResourceAsStream("/" + resource)) {
            return in == null
                    ? Optional.empty()
                    : NativeCache.of(Host.THIS, System.getenv(), System.getProperties())
                            .store(resource.substring(resource.lastIndexOf('/') + 1), in.readAllBytes());
        } catch (IOException damagedJar) {
            return Optional.empty();
        }
    }

    private static synchronized void prepareJna() {
        if (!jnaPrepared && System.getProperty(JNA_FOLDER) == null) {
            String name = System.mapLibraryName("jnidispatch").replace(".dylib", ".jnilib");
            unpack("com/sun/jna/" + Platform.RESOURCE_PREFIX + "/" + name)
                    .map(Path::getParent)
                    .ifPresent(folder -> System.setProperty(JNA_FOLDER, folder.toString()));
        }
        jnaPrepared = true;
    }

    /** On Windows, Java may fail to load from a path that is not ASCII. LWJGL then finds another place, if left to itself. */
    private static void point(Configuration<String> setting, String resource) {
        if (setting.get() == null) {
            unpack(resource)
                    .map(Path::toString)
                    .filter(path -> Host.THIS != Host.WINDOWS
                            || StandardCharsets.US_ASCII.newEncoder().canEncode(path))
                    .ifPresent(setting::set);
        }
    }
}
