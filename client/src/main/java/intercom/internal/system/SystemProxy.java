package intercom.internal.system;

import java.util.Properties;
import java.util.stream.Stream;

/** The proxy in the settings of Windows or macOS, which Java reads only if told to before its first connection. */
public final class SystemProxy {
    private static final String SWITCH = "java.net.useSystemProxies";

    private SystemProxy() {}

    /** Only the application asks. Linux desktops put theirs in the environment. */
    public static void want() {
        want(Host.THIS, System.getProperties());
    }

    public static boolean isInUse() {
        return isInUse(System.getProperties());
    }

    static void want(Host host, Properties java) {
        if (host != Host.LINUX && !namesAProxy(java)) {
            java.putIfAbsent(SWITCH, "true");
        }
    }

    static boolean isInUse(Properties java) {
        return Boolean.parseBoolean(java.getProperty(SWITCH)) && !namesAProxy(java);
    }

    private static boolean namesAProxy(Properties java) {
        return Stream.of("http.proxyHost", "https.proxyHost", "socksProxyHost").anyMatch(java::containsKey);
    }
}
