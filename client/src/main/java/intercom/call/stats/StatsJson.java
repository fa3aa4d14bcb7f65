package intercom.call.stats;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;

/** Measurements as one JSON object: the peer, percentiles of each {@link Metric}, the changes, the samples and the codec. */
public final class StatsJson {
    private static final int VERSION = 1;

    private StatsJson() {}

    public static String of(String peer, Excerpt excerpt) throws IOException {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = new JsonFactory().createGenerator(text).useDefaultPrettyPrinter()) {
            json.writeStartObject();
            json.writeNumberField("version", VERSION);
            json.writeStringField("peer", peer);
            writePercentiles(json, excerpt);
            writeChanges(json, excerpt);
            writeSamples(json, excerpt);
            writeCodec(json, excerpt);
            json.writeEndObject();
        }
        return text + "\n";
    }

    private static void writePercentiles(JsonGenerator json, Excerpt excerpt) throws IOException {
        json.writeObjectFieldStart("percentiles");
        for (Metric metric : Metric.values()) {
            if (metric != Metric.TIME_S) {
                Percentiles percentiles = excerpt.percentiles(metric);
                json.writeObjectFieldStart(metric.column());
                writeNumber(json, "median", percentiles.median());
                writeNumber(json, "p95", percentiles.p95());
                writeNumber(json, "p99", percentiles.p99());
                json.writeEndObject();
            }
        }
        json.writeEndObject();
    }

    private static void writeChanges(JsonGenerator json, Excerpt excerpt) throws IOException {
        json.writeArrayFieldStart("changes");
        for (Mark mark : excerpt.marks()) {
            json.writeStartObject();
            writeNumber(json, Metric.TIME_S.column(), mark.seconds());
            json.writeStringField("change", mark.label());
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private static void writeSamples(JsonGenerator json, Excerpt excerpt) throws IOException {
        json.writeObjectFieldStart("samples");
        for (Metric metric : Metric.values()) {
            json.writeArrayFieldStart(metric.column());
            for (Reading reading : excerpt.readings()) {
                json.writeNumber(StatsCsv.number(reading.get(metric)));
            }
            json.writeEndArray();
        }
        json.writeEndObject();
    }

    /** An entry for the first sample, and one for each whose settings differ from those before. */
    private static void writeCodec(JsonGenerator json, Excerpt excerpt) throws IOException {
        json.writeArrayFieldStart("codec");
        List<String> before = List.of();
        for (Reading reading : excerpt.readings()) {
            List<String> settings = CodecColumns.of(reading);
            if (!settings.equals(before)) {
                json.writeStartObject();
                writeNumber(json, Metric.TIME_S.column(), reading.seconds());
                for (int i = 0; i < settings.size(); i++) {
                    json.writeStringField(CodecColumns.NAMES.get(i), settings.get(i));
                }
                json.writeEndObject();
            }
            before = settings;
        }
        json.writeEndArray();
    }

    private static void writeNumber(JsonGenerator json, String name, double value) throws IOException {
        json.writeFieldName(name);
        json.writeNumber(StatsCsv.number(value));
    }
}
