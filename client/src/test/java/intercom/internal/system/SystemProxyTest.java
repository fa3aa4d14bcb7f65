package intercom.internal.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Properties;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SystemProxyTest {
    @ParameterizedTest
    @CsvSource({
        "WINDOWS, user.name, ann, true",
        "MAC, user.name, ann, true",
        "LINUX, user.name, ann, false",
        "WINDOWS, https.proxyHost, own, false",
        "WINDOWS, java.net.useSystemProxies, false, false"
    })
    void javaIsToldToUseItUnlessTheUserHasSaidOtherwise(Host host, String key, String value, boolean used) {
        Properties java = new Properties();
        java.setProperty(key, value);
        SystemProxy.want(host, java);
        assertThat(Boolean.parseBoolean(java.getProperty("java.net.useSystemProxies")))
                .isEqualTo(used);
        assertThat(SystemProxy.isInUse(java)).isEqualTo(used);
    }
}
