package intercom.ui.internal.desktop;

import com.github.kwhat.jnativehook.DefaultLibraryLocator;
import com.github.kwhat.jnativehook.NativeLibraryLocator;
import com.github.kwhat.jnativehook.NativeSystem;
import intercom.internal.system.NativeLibraries;
import java.io.File;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;

/** Finds the hook's native code. Left alone, that unpacks itself beside its jar, where an installed app may not write. */
public final class KeyHookLocator implements NativeLibraryLocator {
    static void install() {
        if (System.getProperty("jnativehook.lib.path") == null) {
            System.getProperties().putIfAbsent("jnativehook.lib.locator", KeyHookLocator.class.getName());
        }
    }

    @Override
    public Iterator<File> getLibraries() {
        String system = (NativeSystem.getFamily() + "/" + NativeSystem.getArchitecture()).toLowerCase(Locale.ROOT);
        return NativeLibraries.unpack(
                        "com/github/kwhat/jnativehook/lib/" + system + "/" + System.mapLibraryName("JNativeHook"))
                .map(file -> List.of(file.toFile()).iterator())
                .orElseGet(() -> new DefaultLibraryLocator().getLibraries());
    }
}
