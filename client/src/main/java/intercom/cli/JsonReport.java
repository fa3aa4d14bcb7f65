package intercom.cli;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import intercom.audio.file.OutputFile;
import intercom.call.PhoneState.Conversation;
import intercom.media.DelayBreakdown;
import intercom.media.MediaTotals;
import intercom.media.Rates;
import intercom.secure.PeerKey;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** The JSON of {@code --report}. Fields may be added in later versions, but never renamed or removed. */
final class JsonReport {
    private static final int VERSION = 1;

    private static final MediaTotals NOTHING = new MediaTotals(
            0,
            new MediaTotals.Sent(0, Rates.ZERO, 0),
            new MediaTotals.Received(0, 0, 0, 0, 0, Rates.ZERO),
            0,
            0,
            DelayBreakdown.ZERO);

    private final ObjectNode json = JsonNodeFactory.instance.objectNode();

    /** A report of nothing yet but its version. */
    JsonReport() {
        json.put("version", VERSION);
    }

    JsonReport(String peer, String path, boolean encrypted, MediaTotals totals) {
        this();
        json.put("peer", peer)
                .put("seconds", round(totals.seconds()))
                .put("path", path)
                .put("encrypted", encrypted);
        MediaTotals.Sent sent = totals.sent();
        putRates(json.putObject("sent").put("packets", sent.packets()), sent.rates())
                .put("largestDatagram", sent.largestDatagram());
        MediaTotals.Received received = totals.received();
        putRates(
                json.putObject("received")
                        .put("packets", received.packets())
                        .put("lost", received.lost())
                        .put("late", received.late())
                        .put("recovered", received.recovered())
                        .put("concealedPercent", round(received.concealedPercent())),
                received.rates());
        json.put("rttMs", round(totals.rttMs())).put("jitterMs", round(totals.jitterMs()));
        DelayBreakdown delay = totals.delay();
        json.putObject("delayMs")
                .put("capture", round(delay.captureMs()))
                .put("echoCancel", round(delay.echoCancelMs()))
                .put("chunk", round(delay.chunkMs()))
                .put("overlap", round(delay.overlapMs()))
                .put("codec", round(delay.codecMs()))
                .put("network", round(delay.networkMs()))
                .put("buffer", round(delay.bufferMs()))
                .put("playback", round(delay.playbackMs()))
                .put("total", round(delay.totalMs()));
    }

    static JsonReport ofCall(Conversation call, PeerKey key, boolean keyChanged) {
        JsonReport report = new JsonReport(
                call.peer(), call.path().toString(), true, call.totals().orElse(NOTHING));
        report.json
                .put("safetyCode", call.safetyCode())
                .put("setupMs", call.setup().toMillis())
                .put("rejectedDatagrams", call.rejectedDatagrams())
                .put("peerKey", key.hex())
                .put("keyChanged", keyChanged)
                .put("refused", false);
        return report;
    }

    static JsonReport ofChangedKey(String peer) {
        JsonReport report = new JsonReport(peer, "none", true, NOTHING);
        report.json.put("keyChanged", true).put("refused", true);
        return report;
    }

    /** For the fields that only a real call, or only a simulation, has. */
    ObjectNode json() {
        return json;
    }

    void write(Path file) throws IOException {
        OutputFile.write(file, (json.toPrettyString() + "\n").getBytes(StandardCharsets.UTF_8));
    }

    private static ObjectNode putRates(ObjectNode direction, Rates rates) {
        return direction
                .put("payloadKbps", round(rates.payloadKbps()))
                .put("fecKbps", round(rates.fecKbps()))
                .put("wireKbps", round(rates.wireKbps()));
    }

    static double round(double value) {
        return Math.round(value * 1000) / 1000.0;
    }
}
