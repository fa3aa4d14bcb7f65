package intercom.call.stats;

import intercom.media.MediaSample;
import java.util.Locale;

/** A number that is kept for every sample of a call. The order is that of the columns in exports. */
public enum Metric {
    TIME_S,
    SEND_KBPS,
    RECEIVE_KBPS,
    RTT_MS,
    JITTER_MS,
    LOSS_PERCENT,
    OVERLAP_MS,
    BUFFER_MS,
    TOTAL_MS,
    CAPTURE_MS,
    ECHO_CANCEL_MS,
    CHUNK_MS,
    CODEC_MS,
    NETWORK_MS,
    PLAYBACK_MS,
    BUFFER_LEVEL_MS,
    BUFFER_TARGET_MS,
    LATE_PERCENT,
    RECOVERED_PERCENT,
    CONCEALED_PERCENT,
    TARGET_KBPS,
    SEND_FEC_KBPS,
    SEND_WIRE_KBPS,
    RECEIVE_FEC_KBPS,
    RECEIVE_WIRE_KBPS,
    PEER_LOSS_PERCENT,
    PEER_CONCEALED_PERCENT,
    PEER_JITTER_MS,
    PEER_TOTAL_MS,
    SEND_SILENT_PERCENT,
    RECEIVE_SILENT_PERCENT,
    SEND_TOTAL_MS,
    SEND_CAPTURE_MS,
    SEND_ECHO_CANCEL_MS,
    SEND_CHUNK_MS,
    SEND_OVERLAP_MS,
    SEND_CODEC_MS,
    SEND_NETWORK_MS,
    SEND_BUFFER_MS,
    SEND_PLAYBACK_MS,
    SEND_UNKNOWN_MS;

    /** The metric's name in CSV and JSON, such as {@code rtt_ms}. */
    String column() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Reads this metric from {@code sample}. */
    public double of(MediaSample sample) {
        return switch (this) {
            case TIME_S -> sample.seconds();
            case SEND_KBPS -> sample.sent().payloadKbps();
            case RECEIVE_KBPS -> sample.received().payloadKbps();
            case RTT_MS -> sample.rttMs();
            case JITTER_MS -> sample.jitterMs();
            case LOSS_PERCENT -> sample.losses().lostPercent();
            case OVERLAP_MS -> sample.delay().overlapMs();
            case BUFFER_MS -> sample.delay().bufferMs();
            case TOTAL_MS -> sample.delay().totalMs();
            case CAPTURE_MS -> sample.delay().captureMs();
            case ECHO_CANCEL_MS -> sample.delay().echoCancelMs();
            case CHUNK_MS -> sample.delay().chunkMs();
            case CODEC_MS -> sample.delay().codecMs();
            case NETWORK_MS -> sample.delay().networkMs();
            case PLAYBACK_MS -> sample.delay().playbackMs();
            case BUFFER_LEVEL_MS -> sample.bufferLevelMs();
            case BUFFER_TARGET_MS -> sample.bufferTargetMs();
            case LATE_PERCENT -> sample.losses().latePercent();
            case RECOVERED_PERCENT -> sample.losses().recoveredPercent();
            case CONCEALED_PERCENT -> sample.losses().concealedPercent();
            case TARGET_KBPS -> sample.targetKbps();
            case SEND_FEC_KBPS -> sample.sent().fecKbps();
            case SEND_WIRE_KBPS -> sample.sent().wireKbps();
            case RECEIVE_FEC_KBPS -> sample.received().fecKbps();
            case RECEIVE_WIRE_KBPS -> sample.received().wireKbps();
            case PEER_LOSS_PERCENT -> sample.atPeer().lostPercent();
            case PEER_CONCEALED_PERCENT -> sample.atPeer().concealedPercent();
            case PEER_JITTER_MS -> sample.atPeer().jitterMs();
            case PEER_TOTAL_MS -> sample.atPeer().totalDelayMs();
            case SEND_SILENT_PERCENT -> sample.silence().sentPercent();
            case RECEIVE_SILENT_PERCENT -> sample.silence().receivedPercent();
            case SEND_TOTAL_MS -> sample.sentDelay().totalMs();
            case SEND_CAPTURE_MS -> sample.sentDelay().stages().captureMs();
            case SEND_ECHO_CANCEL_MS -> sample.sentDelay().stages().echoCancelMs();
            case SEND_CHUNK_MS -> sample.sentDelay().stages().chunkMs();
            case SEND_OVERLAP_MS -> sample.sentDelay().stages().overlapMs();
            case SEND_CODEC_MS -> sample.sentDelay().stages().codecMs();
            case SEND_NETWORK_MS -> sample.sentDelay().stages().networkMs();
            case SEND_BUFFER_MS -> sample.sentDelay().stages().bufferMs();
            case SEND_PLAYBACK_MS -> sample.sentDelay().stages().playbackMs();
            case SEND_UNKNOWN_MS -> sample.sentDelay().unknownMs();
        };
    }
}
