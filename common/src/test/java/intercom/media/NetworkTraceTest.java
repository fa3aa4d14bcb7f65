package intercom.media;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.stream.DoubleStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In these tables a slash stands for the end of a line. */
class NetworkTraceTest {
    private static NetworkTrace parse(String lines) {
        return NetworkTrace.parse(lines.replace("/", "\r\n"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "send_ms,loss_percent/0,0/1000,100/1200,0",
                "send_ms;loss_percent/0;0/1.000;100/1.200;0",
                "send_ms;loss_percent/0,0;0/1.000,0;100/1.200,0;0",
                "send_ms;loss_percent/0;0/1\u00A0000;100/1\u202F200;0",
                "send_ms;loss_percent/0;0/1'000;100/1\u2019200;0",
                "send_ms,loss_percent/0,0/\"1,000\",100/\"1,200\",0",
                "send_ms\tloss_percent/0\t0/1,000\t100/1,200\t0",
                "send_ms,loss_percent,capacity_kbps/ms,%,-/0,0,/1000,100,/1200,0,",
                "sep=;/send_ms;loss_percent;/0;0;/;;/1000;100;/1200;0;",
                "Outage, second try//Loss (%),Send (ms),Note/%,ms,/0,0,\"calm, so far\"/100%,1000 ms,/0,1.2e3,",
                "# send_ms and loss_percent by hand/send_ms  loss_percent/0 0/# now/１０００ 100/1200   0"
            })
    void anOutageIsTheSameHoweverItIsSaved(String lines) {
        NetworkTrace trace = parse(lines);

        assertThat(DoubleStream.of(2, 999, 1000, 1199, 1200)
                        .map(ms -> trace.at(ms).lossPercent()))
                .containsExactly(0.0, 0.0, 100.0, 100.0, 0.0);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "send_ms,extra_delay_ms/0,1.125",
                "send_ms;extra_delay_ms/0;1,125",
                "send_ms;extra_delay_ms/0;1.125/9;0.5",
                "send_ms,extra_delay_ms/0,\"1,125\"/9,\"0,5\""
            })
    void threeDecimalsStayDecimals(String lines) {
        assertThat(parse(lines).at(0).extraDelayMs()).isEqualTo(1.125);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "send_ms;loss_percent/0;0/1.234;100|line 3: '1.234' may have decimals",
                "send_ms,loss_percent/0,0/1,000,100|line 3: '100' is in a column with no name",
                "send_ms;loss_percent/0;0,5/1;0.5|written like the others, not '0.5'",
                "send_ms,loss_percent/0,0/2 s,5|not '2 s'",
                "send_ms,loss_percent/0,5f|not '5f'",
                "send_ms,loss_percent/0,|must hold a number, not ''",
                "send_ms,loss_percent,loss_percent/0,1,2|two columns are named loss_percent",
                "send_ms,extra_delay_ms,loss_precent/0,1,2|'loss_precent' would be ignored",
                "send_ms,loss_percent,delay_ms/0,1,2|name it extra_delay_ms",
                "send_ms,loss_percent,capacity_mbps/0,1,2|name it capacity_kbps"
            })
    void whatWouldHaveToBeGuessedIsRefusedWithTheCell(String lines, String message) {
        assertThatIllegalArgumentException().isThrownBy(() -> parse(lines)).withMessageContaining(message);
    }
}
