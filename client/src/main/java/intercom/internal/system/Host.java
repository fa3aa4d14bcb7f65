package intercom.internal.system;

/** The operating system, as far as sound and scheduling differ. */
public enum Host {
    LINUX,
    WINDOWS,
    MAC;

    public static final Host THIS = named(System.getProperty("os.name", ""));

    private static Host named(String name) {
        return name.startsWith("Windows") ? WINDOWS : name.startsWith("Mac") ? MAC : LINUX;
    }
}
