package intercom.audio.internal.sdl;

import com.sun.jna.NativeLibrary;
import intercom.internal.system.NativeLibraries;
import org.jspecify.annotations.Nullable;

/** ALSA prints eight lines at every try to open a card that is not there. SDL passes the cause on anyway. */
final class AlsaErrors {
    /** Held, as SDL unloads the library whenever it stops, and the handler would go with it. */
    private static @Nullable NativeLibrary alsa;

    private AlsaErrors() {}

    static synchronized void silence() {
        try {
            if (alsa == null) {
                alsa = NativeLibraries.open("libasound.so.2");
                // Any C function that ignores its arguments will do, and unlike one in Java it is safe on a sound
                // thread.
                Object harmless = NativeLibraries.open("c").getFunction("getpid");
                alsa.getFunction("snd_lib_error_set_handler").invokeInt(new Object[] {harmless});
            }
        } catch (LinkageError noAlsa) {
            // Then nothing prints either.
        }
    }
}
