package intercom.net.internal.signalling;

import static org.assertj.core.api.Assertions.assertThat;

import intercom.internal.system.Host;
import intercom.net.ServerAddress;
import java.net.NoRouteToHostException;
import java.net.UnknownHostException;
import org.junit.jupiter.api.Test;

class ConnectionErrorsTest {
    @Test
    void aNearbyHostThatIsOffIsNotNamedByItsCode() {
        assertThat(unknown("84adefeeba96.intercom.local"))
                .contains("is not on the network")
                .doesNotContain("84ade");
        assertThat(unknown("studio.example")).contains("Cannot find the host studio.example");
    }

    @Test
    void onMacOsNoRouteMayMeanThatTheLocalNetworkIsForbidden() {
        ServerAddress server = ServerAddress.parse("192.168.1.5");
        assertThat(ConnectionErrors.describe(server, new NoRouteToHostException(), Host.MAC)
                        .text())
                .contains("Local Network");
        assertThat(ConnectionErrors.describe(server, new NoRouteToHostException(), Host.LINUX)
                        .text())
                .contains("check your network");
    }

    private static String unknown(String host) {
        return ConnectionErrors.describe(ServerAddress.parse(host), new UnknownHostException())
                .text();
    }
}
