package intercom.audio.internal.jack;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class JackBackendTest {
    @Test
    void anyNameMakesAClientThatJackAccepts() {
        assertThat(JackBackend.clientName("ann")).isEqualTo("intercom-ann");
        assertThat(JackBackend.clientName("a:b")).isEqualTo("intercom-a_b");
        assertThat(JackBackend.clientName("🎸".repeat(64))).isEqualTo("intercom-" + "🎸".repeat(12));
    }
}
