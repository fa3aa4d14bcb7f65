package intercom.audio.internal.javasound;

import static org.assertj.core.api.Assertions.assertThat;

import intercom.audio.Direction;
import java.io.BufferedReader;
import java.io.StringReader;
import org.junit.jupiter.api.Test;

class PulseWatchTest {
    @Test
    void onlyDevicesThatComeOrGoCount() {
        PulseWatch watch = new PulseWatch();
        watch.read(new BufferedReader(new StringReader("""
                Event 'new' on sink-input #7
                Event 'change' on sink #1
                Event 'remove' on sink #1
                Event 'new' on source-output #3
                Event 'new' on sink #2
                Event 'new' on source #2
                """)));
        assertThat(watch.changes(Direction.OUTPUT)).isEqualTo(2);
        assertThat(watch.changes(Direction.INPUT)).isOne();
    }
}
