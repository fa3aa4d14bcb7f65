package intercom.audio.internal.javasound;

import intercom.internal.system.NativeLibraries;

/** Which microphone is macOS's default. Java Sound stays with the one that was when a line opened. */
final class MacDefaultInput {
    private static final int SYSTEM_OBJECT = 1;

    /** The property 'dIn ', in the scope 'glob', of the main element. */
    private static final int[] ADDRESS = {0x64496E20, 0x676C6F62, 0};

    private MacDefaultInput() {}

    /** 0 if it cannot be told. */
    static long id() {
        int[] device = new int[1];
        try {
            NativeLibraries.open("CoreAudio")
                    .getFunction("AudioObjectGetPropertyData")
                    .invokeInt(
                            new Object[] {SYSTEM_OBJECT, ADDRESS.clone(), 0, null, new int[] {Integer.BYTES}, device});
        } catch (LinkageError unavailable) {
            return 0;
        }
        return device[0];
    }
}
