package intercom.internal.system;

/**
 * Has Java on Windows wait for sockets as it did up to version 16. Its newer selector corrupts the heap under Wine when one
 * thread closes it while another waits in it. Real Windows gets the older one too, so that it runs what the tests have run.
 */
public final class WindowsSelector {
    private static final String SETTING = "java.nio.channels.spi.SelectorProvider";
    private static final String OLDER = "sun.nio.ch.WindowsSelectorProvider";

    private WindowsSelector() {}

    /** Call it before any socket is opened. */
    public static void chooseOlder() {
        if (Host.THIS == Host.WINDOWS && Object.class.getResource("/" + OLDER.replace('.', '/') + ".class") != null) {
            System.getProperties().putIfAbsent(SETTING, OLDER);
        }
    }
}
