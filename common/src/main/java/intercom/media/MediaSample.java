package intercom.media;

import intercom.codec.CodecSettings;
import intercom.codec.Framing;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A call at one moment. Rates cover the last 200 ms, percentages the last second, and delays the last 100 ms.
 *
 * @param seconds since the call began
 * @param targetKbps the payload rate that the encoder now aims at; 0 when it codes with a fixed step or losslessly
 * @param rttMs the round trip; 0 until it has been measured
 * @param jitterMs interarrival jitter as in RFC 3550
 * @param bufferLevelMs how long the fastest packets now wait
 * @param bufferTargetMs how long the receiver wants them to wait
 * @param delay of the sound that we hear
 * @param receivedFraming null until the peer's first sound is played
 * @param atPeer how our sound arrives, as the peer reports it
 * @param bands what the last payload played spent on each subband, lowest first
 * @param sentCodec what the encoder now runs with, after any fitting to the link; null if that was not given
 */
public record MediaSample(
        double seconds,
        Rates sent,
        Rates received,
        double targetKbps,
        double rttMs,
        double jitterMs,
        Losses losses,
        double bufferLevelMs,
        double bufferTargetMs,
        DelayBreakdown delay,
        Framing sentFraming,
        @Nullable Framing receivedFraming,
        List<Band> bands,
        AtPeer atPeer,
        Silence silence,
        SentDelay sentDelay,
        @Nullable CodecSettings sentCodec) {
    public MediaSample {
        bands = List.copyOf(bands);
    }

    public MediaSample(
            double seconds,
            Rates sent,
            Rates received,
            double targetKbps,
            double rttMs,
            double jitterMs,
            Losses losses,
            double bufferLevelMs,
            double bufferTargetMs,
            DelayBreakdown delay,
            Framing sentFraming,
            @Nullable Framing receivedFraming,
            List<Band> bands,
            AtPeer atPeer,
            Silence silence) {
        this(
                seconds,
                sent,
                received,
                targetKbps,
                rttMs,
                jitterMs,
                losses,
                bufferLevelMs,
                bufferTargetMs,
                delay,
                sentFraming,
                receivedFraming,
                bands,
                atPeer,
                silence,
                SentDelay.UNKNOWN,
                null);
    }

    public MediaSample(
            double seconds,
            Rates sent,
            Rates received,
            double targetKbps,
            double rttMs,
            double jitterMs,
            Losses losses,
            double bufferLevelMs,
            double bufferTargetMs,
            DelayBreakdown delay,
            Framing sentFraming,
            @Nullable Framing receivedFraming,
            List<Band> bands,
            AtPeer atPeer) {
        this(
                seconds,
                sent,
                received,
                targetKbps,
                rttMs,
                jitterMs,
                losses,
                bufferLevelMs,
                bufferTargetMs,
                delay,
                sentFraming,
                receivedFraming,
                bands,
                atPeer,
                Silence.NONE);
    }

    /**
     * From our mouth to the peer's ear.
     *
     * @param stages as far as they are known
     * @param unknownMs the rest of the total that the peer reports
     * @param olderPeer whether the peer reports only that total. Decoding, the network, its buffer and its playback are
     *     then in {@code unknownMs}.
     */
    public record SentDelay(DelayBreakdown stages, double unknownMs, boolean olderPeer) {
        /** Until the peer has heard us. */
        public static final SentDelay UNKNOWN = new SentDelay(DelayBreakdown.ZERO, 0, false);

        public double totalMs() {
            return stages.totalMs() + unknownMs;
        }
    }

    /**
     * How much of the last 200 ms was silence, for which next to nothing is sent.
     *
     * @param receivedPercent stays 0 with a peer that sends its silence like any sound
     */
    public record Silence(double sentPercent, double receivedPercent) {
        public static final Silence NONE = new Silence(0, 0);
    }

    /**
     * What became of the peer's packets.
     *
     * @param lostPercent of packets, that never arrived
     * @param latePercent of packets, that arrived after their turn
     * @param recoveredPercent of packets, that were rebuilt or sent again in time
     * @param concealedPercent of played time, that was filled in or in which nothing at all came from the peer
     */
    public record Losses(double lostPercent, double latePercent, double recoveredPercent, double concealedPercent) {
        public static final Losses NONE = new Losses(0, 0, 0, 0);
    }

    /**
     * The outgoing direction, seen from its far end. All 0 until the peer has reported.
     *
     * @param lostPercent of our packets, outages aside
     * @param totalDelayMs from our mouth to the peer's ear
     */
    public record AtPeer(double lostPercent, double concealedPercent, double jitterMs, double totalDelayMs) {
        public static final AtPeer UNKNOWN = new AtPeer(0, 0, 0, 0);
    }

    /** One subband and the bits that a payload spent on it. */
    public record Band(double lowHz, double highHz, int bits) {}
}
