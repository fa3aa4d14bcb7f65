package intercom.media;

import intercom.codec.CodecSettings;
import intercom.media.internal.adapt.Feedback;
import intercom.media.internal.buffer.Epoch;
import intercom.media.internal.buffer.PacketStore;
import intercom.media.internal.measure.Counters;
import intercom.media.internal.measure.DelayMeter;
import intercom.media.internal.measure.LinkMonitor;
import intercom.media.internal.measure.SentDelayMeter;
import intercom.media.internal.measure.Statistics;
import intercom.media.internal.playout.Receiver;
import intercom.media.internal.playout.RepairRoom;
import intercom.media.internal.receive.Inlet;
import intercom.media.internal.receive.Repair;
import intercom.media.internal.send.Outlet;
import intercom.media.internal.send.Packetizer;
import intercom.media.internal.send.Resender;
import intercom.media.internal.send.SendPlanner;
import intercom.media.internal.send.Sender;
import intercom.media.internal.timeline.Time;
import intercom.media.internal.wire.Header;
import intercom.media.internal.wire.RepairTerms;
import intercom.media.internal.wire.ReportField;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * One end of a call, between the sound card and the socket. Sound is interleaved 48 kHz stereo.
 *
 * <p>Three threads drive it and never wait for each other: one calls {@link #capture} and {@link #finish}, one
 * {@link #receive}, and one {@link #play}. They allocate nothing while the settings and the link stay as they are.
 * All other methods may be called from any thread. All times must come from one clock.
 */
public final class MediaEndpoint implements PacketHandler {
    public static final int FRAMES_PER_SECOND = Time.FRAMES_PER_SECOND;

    private final Counters counters = new Counters();
    private final Statistics statistics = new Statistics(counters);
    private final LinkMonitor link = new LinkMonitor(counters);
    private final DelayMeter delays = new DelayMeter(counters, link);
    private final SentDelayMeter sentDelays;
    private final Outlet outlet;
    private final SendPlanner planner;
    private final Sender sender;
    private final @Nullable Resender resender;
    private final Repair repair;
    private final Inlet inlet;
    private final Receiver receiver;
    private final AtomicLong startNanos = new AtomicLong(Time.NEVER);
    private final byte[] report = new byte[ReportField.STAGED_BYTES];
    private final boolean reportsStages;
    private int reportsSent;
    private long nextReportNanos = Time.NEVER;
    private volatile MediaSettings settings;
    private volatile double captureDelayMs;
    private volatile double echoCancelDelayMs;

    /** An end on a simulated clock, where coding takes no time. */
    public MediaEndpoint(MediaSettings settings, PacketSink sink) {
        this(settings, sink, () -> 0);
    }

    /** An end that times its codec with {@code stopwatchNanos}. */
    public MediaEndpoint(MediaSettings settings, PacketSink sink, LongSupplier stopwatchNanos) {
        this(settings, sink, stopwatchNanos, null);
    }

    /** With {@code shared}, one of several ends that send the same sound. */
    public MediaEndpoint(
            MediaSettings settings, PacketSink sink, LongSupplier stopwatchNanos, @Nullable SharedEncoding shared) {
        this(settings, sink, stopwatchNanos, shared, Set.of());
    }

    /** An end whose peer is known to have the {@code agreed} extensions. Any other end sends only what release 1 did. */
    public MediaEndpoint(
            MediaSettings settings,
            PacketSink sink,
            LongSupplier stopwatchNanos,
            @Nullable SharedEncoding shared,
            Set<Extension> agreed) {
        PacketStore store = new PacketStore();
        reportsStages = agreed.contains(Extension.DELAY_STAGES);
        sentDelays = new SentDelayMeter(reportsStages);
        outlet = new Outlet(sink, counters);
        planner = new SendPlanner(settings, agreed, outlet);
        resender = agreed.contains(Extension.REPAIR_REQUESTS) ? new Resender(outlet, counters) : null;
        sender = new Sender(
                planner::plan,
                new Packetizer(outlet, counters, resender),
                counters,
                stopwatchNanos,
                shared == null ? null : shared.block);
        RepairRoom room = new RepairRoom();
        repair = new Repair(outlet, counters, link, store, room);
        Feedback feedback = new Feedback(planner, outlet, counters, sender::silentAtNanos);
        inlet = new Inlet(outlet, counters, link, store, delays, sentDelays, feedback, repair, resender);
        receiver = new Receiver(store, counters, delays, room, stopwatchNanos);
        this.settings = settings;
    }

    /** Runs a short call in memory, so that a real one does not stall while its code is loaded and compiled. */
    public static void warmUp(CodecSettings codec) {
        Rehearsal.run(MediaSettings.DEFAULT.withCodec(codec));
    }

    /** Takes a block of any size, even none, and sends the packets, reports and requests that are due. */
    public void capture(short[] sound, int frames, long nowNanos) {
        noteStart(nowNanos);
        if (nowNanos >= nextReportNanos) {
            sendReport(nowNanos);
        }
        if (resender != null) {
            resender.answer(settings.fec(), nowNanos);
            repair.ask(nowNanos);
        }
        sender.capture(sound, frames, nowNanos);
    }

    /**
     * Says, on the capture thread, whether the next blocks stand in for sound that the card lost. The peer's buffer does
     * not grow for their lateness: the sound has a gap there however long it waits.
     */
    public void setCaptureOverdue(boolean overdue) {
        sender.setOverdue(overdue);
    }

    /**
     * Says, on the capture thread, which sound the next blocks are, for ends with a {@link SharedEncoding} that are not all
     * given the same. Those with equal numbers must be given equal blocks. It is 0 until this is called.
     */
    public void setCaptureVariant(long variant) {
        sender.setVariant(variant);
    }

    /** Sends the sound still inside the codec and tells the peer that no more follows. Reports go on. */
    public void finish(long nowNanos) {
        sender.finish(nowNanos);
    }

    @Override
    public void receive(byte[] packet, int length, long nowNanos) {
        inlet.receive(packet, length, nowNanos);
    }

    /** Fills a block of any size. The buffer has to cover one block, so smaller ones mean less delay. */
    public void play(short[] out, int frames, long nowNanos) {
        noteStart(nowNanos);
        receiver.play(out, frames, settings, repair.paritySpanFrames(), nowNanos);
    }

    /** Whether sound has arrived that is not yet played. After a hang-up, play on until there is none. */
    public boolean hasSoundToPlay() {
        return receiver.hasSoundToPlay();
    }

    /**
     * Which of the frames that the peer captured is played next, or {@code Long.MIN_VALUE} before any is. Only the
     * play thread may ask.
     */
    public long playPosition() {
        return receiver.position();
    }

    /** Applies from the next chunk, without a gap. */
    public void change(MediaSettings settings) {
        planner.change(settings);
        this.settings = settings;
    }

    /** How old the last frame of a block is when it reaches {@link #capture}, echo cancellation aside. */
    public void setCaptureDelayMs(double ms) {
        captureDelayMs = ms;
    }

    public void setEchoCancelDelayMs(double ms) {
        echoCancelDelayMs = ms;
    }

    /** How long after a call of {@link #play} the first frame of its block is heard. */
    public void setPlaybackDelayMs(double ms) {
        delays.setPlaybackMs(ms);
    }

    /** The call as it is now. Meant to be asked every 100 ms. */
    public MediaSample sample(long nowNanos) {
        long elapsedNanos = elapsedNanos(nowNanos);
        Statistics.Recent recent = statistics.recent(elapsedNanos);
        SendPlanner.Plan plan = sender.plan();
        Epoch epoch = receiver.epoch();
        return new MediaSample(
                elapsedNanos / 1e9,
                recent.sent(),
                recent.received(),
                plan.targetKbps(),
                link.rttMs(),
                link.jitterMs(),
                recent.losses(),
                receiver.levelMs(),
                receiver.targetMs(),
                recent.delay(),
                plan.framing(),
                epoch == null ? null : epoch.framing,
                epoch == null ? List.of() : epoch.bands(),
                recent.atPeer(),
                recent.silence(),
                sentDelays.delay(plan.framing().chunkFrames(), plan.delayFrames()),
                plan.codec());
    }

    public MediaTotals totals(long nowNanos) {
        return statistics.totals(elapsedNanos(nowNanos));
    }

    private void sendReport(long nowNanos) {
        nextReportNanos = nowNanos + Time.nanos(ReportField.INTERVAL_MS);
        Header.begin(report, Header.Kind.REPORT, 0, inlet.fillIn(report), nowNanos);
        ReportField.CAPTURE_DELAY.putMs(report, captureDelayMs + sender.blockWaitMs());
        ReportField.ECHO_CANCEL_DELAY.putMs(report, echoCancelDelayMs);
        ReportField.ENCODE_DELAY.putMs(report, sender.encodeMs());
        sentDelays.onOwnReport(report);
        receiver.fillIn(report);
        RepairTerms.put(report, settings.fec(), repair.wantedParity());
        int plainBytes = resender == null ? ReportField.PACKET_BYTES : RepairTerms.REPORT_BYTES;
        boolean staged = reportsStages && ++reportsSent % ReportField.REPORTS_PER_STAGED == 0;
        outlet.send(report, staged ? ReportField.STAGED_BYTES : plainBytes, nowNanos);
    }

    private void noteStart(long nowNanos) {
        if (startNanos.get() == Time.NEVER) {
            startNanos.compareAndSet(Time.NEVER, nowNanos);
        }
    }

    private long elapsedNanos(long nowNanos) {
        long start = startNanos.get();
        return start == Time.NEVER ? 0 : Math.max(0, nowNanos - start);
    }
}
