package intercom.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import intercom.audio.file.WavWriter;
import intercom.call.stats.Excerpt;
import intercom.call.stats.Samples;
import intercom.call.stats.StatsCsv;
import intercom.call.stats.StatsJson;
import intercom.call.stats.Timeline;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A report, statistics and exports that release 2 wrote. People's scripts read their fields. Never remake them. */
class ReleaseTwoReportsTest {
    @Test
    void theReportKeepsItsFieldsAndTheStatisticsTheirColumnsInOrder(@TempDir Path folder) throws IOException {
        Path input = folder.resolve("in.wav");
        Path report = folder.resolve("report.json");
        Path stats = folder.resolve("stats.csv");
        try (WavWriter writer = new WavWriter(input, 48_000, 2)) {
            writer.write(new short[2 * 12_000], 12_000);
        }

        Run run = new Run("simulate", input, folder.resolve("out.wav"), "--report", report, "--stats", stats);

        assertThat(run.status()).isZero();
        assertThat(fields(Files.readString(report))).containsAll(fields(fixture("report.json")));
        assertThat(columns(Files.readString(stats))).startsWith(columns(fixture("stats.csv")));
    }

    @Test
    void exportsKeepTheirFieldsAndColumns() throws IOException {
        Timeline timeline = new Timeline();
        timeline.add(new Samples().at(1));
        timeline.mark("bitrate 64");
        Excerpt call = timeline.last(1);

        assertThat(fields(StatsJson.of("Studio", call))).containsAll(fields(fixture("export.json")));
        assertThat(columns(StatsCsv.of("Studio", call))).startsWith(columns(fixture("export.csv")));
    }

    private String fixture(String name) throws IOException {
        try (InputStream file = getClass().getResourceAsStream("release-2/" + name)) {
            return new String(file.readAllBytes(), UTF_8);
        }
    }

    private static String[] columns(String csv) {
        return csv.lines().findFirst().orElseThrow().split(",", -1);
    }

    private static List<String> fields(String json) throws IOException {
        return fields("", new ObjectMapper().readTree(json));
    }

    /** The path and type of each value. */
    private static List<String> fields(String path, JsonNode node) {
        List<String> fields = new ArrayList<>(List.of(path + " " + node.getNodeType()));
        node.properties().forEach(field -> fields.addAll(fields(path + "/" + field.getKey(), field.getValue())));
        if (node.isArray()) {
            node.forEach(element -> fields.addAll(fields(path + "[]", element)));
        }
        return fields;
    }
}
