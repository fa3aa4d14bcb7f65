package intercom.audio.internal.javasound;

import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.Mixer;
import org.jspecify.annotations.Nullable;

/** Java Sound's devices as they are now. */
final class Mixers {
    private Mixers() {}

    static synchronized List<Mixer> list() {
        forgetStaleList();
        return Arrays.stream(AudioSystem.getMixerInfo())
                .map(AudioSystem::getMixer)
                .toList();
    }

    /** The system's number for a device, or empty if the JDK does not tell. */
    static String idOf(Object info) {
        try {
            Field id = info.getClass().getDeclaredField("deviceID");
            id.setAccessible(true);
            return String.valueOf(id.get(info));
        } catch (ReflectiveOperationException | InaccessibleObjectException closed) {
            return "";
        }
    }

    /** CoreAudio gives a device a new number each time that it is plugged in, and the old one opens nothing. */
    static boolean isSame(Object known, @Nullable Object now) {
        return now != null
                && known.toString().equals(now.toString())
                && idOf(known).equals(idOf(now));
    }

    /** The JDK renews its list only when the number of devices changes, so it misses one headset swapped for another. Returns whether it could look. */
    static boolean forgetStaleList() {
        try {
            Class<?> provider = Class.forName("com.sun.media.sound.DirectAudioDeviceProvider");
            Field known = provider.getDeclaredField("infos");
            Method count = provider.getDeclaredMethod("nGetNumDevices");
            Method describe = provider.getDeclaredMethod("nNewDirectAudioDeviceInfo", int.class);
            AccessibleObject.setAccessible(new AccessibleObject[] {known, count, describe}, true);
            synchronized (provider) {
                Object[] infos = Objects.requireNonNullElse((Object[]) known.get(null), new Object[0]);
                boolean sameCount = infos.length > 0 && count.invoke(null).equals(infos.length);
                for (int i = 0; sameCount && i < infos.length; i++) {
                    if (infos[i] == null || !isSame(infos[i], describe.invoke(null, i))) {
                        known.set(null, Arrays.copyOf(infos, 0));
                    }
                }
            }
            return true;
        } catch (ReflectiveOperationException | InaccessibleObjectException closed) {
            // The launchers open that package. A program that does not keeps the JDK's list.
            return false;
        }
    }
}
