package intercom.internal.system;

import com.sun.jna.Function;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import com.sun.jna.WString;
import java.util.function.BiFunction;

/** Windows' privacy switches for the microphone. Its refusal reaches us only as text in the user's language, so we read them. */
public final class MicrophoneConsent {
    public static final String REMEDY =
            "Under Settings > Privacy & security > Microphone, turn on access, also for desktop apps.";

    static final int CURRENT_USER = 0x8000_0001;
    static final int LOCAL_MACHINE = 0x8000_0002;

    private static final String KEY =
            "Software\\Microsoft\\Windows\\CurrentVersion\\CapabilityAccessManager\\ConsentStore\\microphone";
    private static final int ONLY_TEXT = 0x2;

    private MicrophoneConsent() {}

    public static boolean isDenied() {
        return Host.THIS == Host.WINDOWS && isDenied(MicrophoneConsent::read);
    }

    /** There is a switch for the computer, one for the user, and one for the user's desktop apps. */
    static boolean isDenied(BiFunction<Integer, String, String> registry) {
        return registry.apply(LOCAL_MACHINE, KEY).equals("Deny")
                || registry.apply(CURRENT_USER, KEY).equals("Deny")
                || registry.apply(CURRENT_USER, KEY + "\\NonPackaged").equals("Deny");
    }

    /** Empty if the key is not there. */
    private static String read(int hive, String key) {
        try {
            Function get = NativeLibraries.open("advapi32").getFunction("RegGetValueW");
            char[] text = new char[16];
            int[] bytes = {Character.BYTES * text.length};
            Object[] arguments = {
                new Pointer(hive), new WString(key), new WString("Value"), ONLY_TEXT, null, text, bytes
            };
            return get.invokeInt(arguments) == 0 ? Native.toString(text) : "";
        } catch (LinkageError unavailable) {
            return "";
        }
    }
}
