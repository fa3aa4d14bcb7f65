package intercom.media.internal.send;

import intercom.codec.CodecSettings;
import intercom.codec.Encoder;
import intercom.codec.Framing;
import intercom.codec.PayloadFormat;
import intercom.codec.Rate;
import intercom.media.Extension;
import intercom.media.MediaSettings;
import intercom.media.internal.timeline.Time;
import intercom.media.internal.wire.Header;
import intercom.media.internal.wire.Protection;
import intercom.media.internal.wire.RepairTerms;
import intercom.media.internal.wire.ReportField;
import java.util.Set;

/**
 * Fits the user's settings to what the link can take. It runs on the threads that bring the news, so that the capture
 * thread finds a finished plan and never has to build an encoder.
 */
public final class SendPlanner {
    /** What becomes of a silence. */
    enum Silence {
        /** Its chunks are left out. */
        PAUSED,
        /** Its chunks are sent as zeros, which cost little more than their headers. */
        ZEROED,
        /** It is sent like any sound, and all payloads are padded to one size. */
        PADDED,
        /** For a peer that takes no padding, it is replaced by noise in the last bit, which costs as much as any sound. */
        MASKED;

        boolean isHidden() {
            return this == PADDED || this == MASKED;
        }
    }

    /** Plans of one framing share their encoder. */
    public record Plan(
            CodecSettings codec,
            Framing framing,
            int delayFrames,
            Encoder encoder,
            Protection protection,
            Silence silence) {
        int chunkFrames() {
            return codec.chunkFrames();
        }

        boolean longMemory() {
            return codec.format() == PayloadFormat.V3;
        }

        public int targetKbps() {
            return codec.rate() instanceof Rate.Bitrate bitrate ? bitrate.kbps() : 0;
        }

        /** What payloads are padded to. Without a bitrate, any sound may cost as much as its samples. */
        int paddedBytes() {
            double bytes = targetKbps() > 0
                    ? PADDING * Time.framesToMs(chunkFrames()) * targetKbps() / 8
                    : 4.0 * chunkFrames();
            return silence == Silence.PADDED ? (int) bytes + PADDING_BYTES : 0;
        }
    }

    /** An encoder misses its aim, so payloads of one size must be this much larger than their share, and a little more. */
    private static final double PADDING = 1.25;

    private static final int PADDING_BYTES = 24;

    /** On a link too thin for the user's rate, chunks grow until headers take no more than this. */
    private static final double MAX_OVERHEAD_SHARE = 0.3;

    /** Shorter chunks return only with this much room to spare, so that probing does not flip between two sizes. */
    private static final double ROOM_TO_SHORTEN = 1.25;

    private final Set<Extension> agreed;
    private final Outlet outlet;
    private final ChunkProbation probation = new ChunkProbation();
    private MediaSettings settings;
    private double budgetKbps = Double.POSITIVE_INFINITY;
    private double usableShare = 1;
    private int parityPerFour;
    private Protection askedParity = Protection.NONE;
    private boolean clean;
    private volatile Plan plan;

    public SendPlanner(MediaSettings settings, Set<Extension> agreed, Outlet outlet) {
        this.agreed = Set.copyOf(agreed);
        this.settings = settings;
        this.outlet = outlet;
        plan = fresh(chosenCodec(), Protection.NONE);
    }

    public Plan plan() {
        return plan;
    }

    public synchronized void change(MediaSettings changed) {
        settings = changed;
        probation.pardon();
        replan();
    }

    /**
     * Takes the latest verdict on the link.
     *
     * @param budgetKbps the rate on the wire to settle at
     * @param usableShare how much of that to use for now, while a queue drains
     */
    public synchronized void fit(double budgetKbps, double usableShare, int parityPerFour) {
        if (probation.onReport()
                || budgetKbps != this.budgetKbps
                || usableShare != this.usableShare
                || parityPerFour != this.parityPerFour) {
            this.budgetKbps = budgetKbps;
            this.usableShare = usableShare;
            this.parityPerFour = parityPerFour;
            int before = plan.chunkFrames();
            replan();
            if (plan.chunkFrames() != before) {
                probation.onChange(plan.chunkFrames() < before);
            }
        }
    }

    /** Takes what a peer that can ask for repair wants, which then counts in place of {@code parityPerFour}. */
    public synchronized void protectAsAsked(byte[] report) {
        Protection asked = RepairTerms.wanted(report, askedParity);
        if (!asked.equals(askedParity)) {
            askedParity = asked;
            replan();
        }
    }

    /** Takes whether the peer is likely to get every payload. */
    public synchronized void setClean(boolean clean) {
        if (clean != this.clean) {
            this.clean = clean;
            replan();
        }
    }

    private void replan() {
        CodecSettings codec = chosenCodec();
        if (settings.adapt() && codec.rate() instanceof Rate.Bitrate ceiling) {
            int chunkFrames = chunkFrames(padding() * ceiling.kbps());
            double roomKbps = roomKbps(budgetKbps * usableShare, chunkFrames) - headerKbps(chunkFrames);
            int kbps = (int) Math.max(Rate.Bitrate.MIN_KBPS, Math.min(ceiling.kbps(), roomKbps / padding()));
            codec = codec.withChunkFrames(chunkFrames).withBitrate(kbps);
        }
        Protection protection = protection(codec.chunkFrames());
        plan = codec.framing().equals(plan.framing())
                ? new Plan(codec, plan.framing(), plan.delayFrames(), plan.encoder(), protection, silence())
                : fresh(codec, protection);
    }

    private CodecSettings chosenCodec() {
        CodecSettings codec = settings.codec();
        if (!agreed.contains(Extension.PAYLOAD_2) || codec.format() == PayloadFormat.V1) {
            return codec.forRelease1();
        }
        return clean && agreed.contains(Extension.PAYLOAD_3) ? codec : codec.forRelease2();
    }

    private int chunkFrames(double ceilingKbps) {
        int frames = probation.mayShorten() ? settings.codec().chunkFrames() : plan.chunkFrames();
        while (frames < Framing.MAX_CHUNK_FRAMES && !suits(frames, ceilingKbps)) {
            frames *= 2;
        }
        return frames;
    }

    private boolean suits(int chunkFrames, double ceilingKbps) {
        double roomKbps = roomKbps(budgetKbps / (chunkFrames < plan.chunkFrames() ? ROOM_TO_SHORTEN : 1), chunkFrames);
        return headerKbps(chunkFrames) <= Math.max(MAX_OVERHEAD_SHARE * roomKbps, roomKbps - ceilingKbps);
    }

    /** What is left for packets of sound once reports and parity are paid for. */
    private double roomKbps(double wireKbps, int chunkFrames) {
        int reportBytes = agreed.contains(Extension.DELAY_STAGES) ? ReportField.STAGED_BYTES : ReportField.PACKET_BYTES;
        double reportKbps = 8.0 * outlet.wireBytes(reportBytes) / ReportField.INTERVAL_MS;
        return (wireKbps - reportKbps) / protection(chunkFrames).expansion();
    }

    private double headerKbps(int chunkFrames) {
        return 8
                * outlet.wireBytes(Header.Kind.CHUNK.headerBytes + (silence() == Silence.PADDED ? PADDING_BYTES : 0))
                / Time.framesToMs(chunkFrames);
    }

    private Protection protection(int chunkFrames) {
        if (!settings.fec()) {
            return Protection.NONE;
        }
        return agreed.contains(Extension.REPAIR_REQUESTS) ? askedParity : Protection.of(parityPerFour, chunkFrames);
    }

    private Silence silence() {
        if (settings.constantRate()) {
            return agreed.contains(Extension.PADDING) ? Silence.PADDED : Silence.MASKED;
        }
        return agreed.contains(Extension.PAUSES) ? Silence.PAUSED : Silence.ZEROED;
    }

    private double padding() {
        return silence() == Silence.PADDED ? PADDING : 1;
    }

    private Plan fresh(CodecSettings codec, Protection protection) {
        Encoder encoder = new Encoder(codec, Time.FRAMES_PER_SECOND);
        return new Plan(codec, codec.framing(), codec.overlapDelayFrames(), encoder, protection, silence());
    }
}
