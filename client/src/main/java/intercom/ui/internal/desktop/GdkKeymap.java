package intercom.ui.internal.desktop;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.IntByReference;
import com.sun.jna.ptr.PointerByReference;
import intercom.internal.system.NativeLibraries;
import java.util.ArrayList;
import java.util.List;
import org.slf4j.LoggerFactory;

/** The keyboard's layouts, from the GTK that JavaFX has loaded. Only the JavaFX thread may ask. */
final class GdkKeymap {
    /** A GdkKeymapKey is a keycode, a group and a level. */
    private static final int INTS_PER_KEY = 3;

    private GdkKeymap() {}

    static List<LatinKeys.Place> placesOf(int character) {
        try {
            return lookUp(NativeLibraries.open("libgdk-3.so.0"), character);
        } catch (LinkageError e) {
            LoggerFactory.getLogger(GdkKeymap.class).debug("The keyboard's layout is not known", e);
            return List.of();
        }
    }

    private static List<LatinKeys.Place> lookUp(NativeLibrary gdk, int character) {
        Pointer keymap = gdk.getFunction("gdk_keymap_get_default").invokePointer(new Object[0]);
        int keyval = gdk.getFunction("gdk_unicode_to_keyval").invokeInt(new Object[] {character});
        PointerByReference keys = new PointerByReference();
        IntByReference count = new IntByReference();
        if (gdk.getFunction("gdk_keymap_get_entries_for_keyval").invokeInt(new Object[] {keymap, keyval, keys, count})
                == 0) {
            return List.of();
        }
        int[] fields = keys.getValue().getIntArray(0, INTS_PER_KEY * count.getValue());
        gdk.getFunction("g_free").invokeVoid(new Object[] {keys.getValue()});
        List<LatinKeys.Place> places = new ArrayList<>();
        for (int at = 0; at < fields.length; at += INTS_PER_KEY) {
            if (fields[at + 2] == 0) {
                places.add(new LatinKeys.Place(fields[at], fields[at + 1]));
            }
        }
        return places;
    }
}
