package intercom.call.stats;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import intercom.codec.CodecText;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ExportTest {
    private static final String PEER = "=SUM(1,\"厨房\")";

    @Test
    void rowsFollowTheHeaderInAnyLocale() {
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.GERMANY);
        try {
            String row = StatsCsv.row(new Samples().at(1.5));
            assertThat(StatsCsv.header())
                    .startsWith(
                            "time_s,send_kbps,receive_kbps,rtt_ms,jitter_ms,loss_percent,overlap_ms,buffer_ms,total_ms,");
            assertThat(row).startsWith("1.500,191.000,190.000,0.500,0.200,0.000,5.000,4.000,36.625,");
            assertThat(row.split(",", -1)).hasSameSizeAs(StatsCsv.header().split(",", -1));
        } finally {
            Locale.setDefault(before);
        }
    }

    @Test
    void csvKeepsThePeersNameAsTextAndPutsChangesOnTheirRow() {
        List<String> lines = StatsCsv.of(PEER, changedCall()).lines().toList();
        assertThat(lines).hasSize(21);
        assertThat(lines.get(0)).contains(",receive_silent_percent,peer,change,send_total_ms,");
        assertThat(lines.get(1)).contains(",\"'=SUM(1,\"\"厨房\"\")\",");
        assertThat(lines.get(20)).contains(",\"bitrate 64; overlap full\"");
    }

    @Test
    void jsonHoldsPeerPercentilesChangesAndSamples() throws IOException {
        JsonNode json = new ObjectMapper().readTree(StatsJson.of(PEER, changedCall()));
        assertThat(json.at("/version").intValue()).isEqualTo(1);
        assertThat(json.at("/peer").textValue()).isEqualTo(PEER);
        assertThat(json.at("/percentiles/total_ms/p99").doubleValue()).isEqualTo(36.625);
        assertThat(json.at("/changes/1/change").textValue()).isEqualTo("overlap full");
        assertThat(json.at("/samples/time_s")).hasSize(20);
        assertThat(json.at("/samples/receive_kbps/19").doubleValue()).isEqualTo(190);
    }

    @Test
    void bothFormsHaveTheSentDirectionAndTheSettingsInUse() throws IOException {
        Samples samples = new Samples();
        Timeline timeline = new Timeline();
        timeline.add(samples.at(0.1));
        timeline.add(samples.at(0.2));
        samples.codec = CodecText.apply(samples.codec, Map.of("step", "8", "band-steps", "1,x", "overlap", "full"));
        timeline.add(samples.at(0.3));

        List<String> lines = StatsCsv.of("ann", timeline.last(1)).lines().toList();
        assertThat(lines.get(0))
                .endsWith(",send_total_ms,send_capture_ms,send_echo_cancel_ms,send_chunk_ms,send_overlap_ms,"
                        + "send_codec_ms,send_network_ms,send_buffer_ms,send_playback_ms,send_unknown_ms,"
                        + "codec_bitrate,codec_step,codec_lossless,codec_chunk,codec_wavelet,codec_levels,codec_overlap,"
                        + "codec_overlap_frames,codec_stereo,codec_entropy,codec_band_steps,codec_tuning");
        assertThat(lines.get(1))
                .contains(",27.500,2.000,0.000,5.250,5.000,0.250,1.000,6.000,8.000,0.000,192,,,256,auto,,stream,auto,");
        assertThat(lines.get(3)).endsWith(",,8,,256,db5,5,full,auto,auto,range,\"1,x\",hearing");

        JsonNode json = new ObjectMapper().readTree(StatsJson.of("ann", timeline.last(1)));
        assertThat(json.at("/samples/send_buffer_ms/2").doubleValue()).isEqualTo(6);
        assertThat(json.at("/codec").findValuesAsText("codec_overlap")).containsExactly("stream", "full");
        assertThat(json.at("/codec/1/time_s").doubleValue()).isEqualTo(0.3);
    }

    private static Excerpt changedCall() {
        Timeline timeline = Samples.timeline(2, samples -> {});
        timeline.mark("bitrate 64");
        timeline.mark("overlap full");
        return timeline.last(60);
    }
}
