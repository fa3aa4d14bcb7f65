package intercom.cli;

import intercom.audio.PipeWriter;
import intercom.audio.Recorder;
import intercom.audio.Sound;
import intercom.audio.file.WavWriter;
import intercom.call.Phone;
import intercom.cli.CallOptions.Plan;
import intercom.internal.message.MessageCode;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Where a command's calls leave their sound and their reports. Only {@code call} and {@code demo} overwrite an earlier run's. */
final class CallResults implements AutoCloseable {
    private final Plan plan;
    private final Narrator narrator;
    private final @Nullable PipeWriter stream;
    private int calls;
    private @Nullable Path refusalReport;
    private boolean toldOfDrops;

    CallResults(Plan plan, Narrator narrator) throws IOException {
        this.plan = plan;
        this.narrator = narrator;
        stream = plan.streams()
                ? new PipeWriter(
                        WavWriter.onStream(StandardStreams.rawOutput(), "standard output", Sound.RATE, 2),
                        !StandardStreams.outputIsFile())
                : null;
    }

    void recordNextCall(Phone phone) {
        if (stream != null) {
            phone.streamTo(stream);
        } else if (plan.output().isPresent()) {
            FileSeries series = new FileSeries(plan.output().get());
            int number = series.numberFor(calls);
            Recorder.Preparation preparation = () -> makeRoom(plan, series, number);
            if (plan.tracks()) {
                phone.recordWithTracks(preparation, series.file(number), Recorder.Sides.HEARD);
            } else {
                phone.recordPrepared(preparation, series.file(number), Recorder.Sides.HEARD);
            }
        }
    }

    /** Throws once the reader of standard output has gone, since it cannot come back. */
    void checkStream() throws IOException {
        if (stream == null) {
            return;
        }
        if (stream.problem().isPresent()) {
            throw new IOException(stream.problem().get());
        }
        if (stream.hasDropped() && !toldOfDrops) {
            toldOfDrops = true;
            narrator.tell(MessageCode.OUTPUT_TOO_SLOW.with());
        }
    }

    void reportCall(JsonReport report) throws IOException {
        try {
            write(report);
        } finally {
            refusalReport = null;
            calls++;
        }
    }

    /** The next report takes its place, so that a caller who is refused can neither fill the disk nor shift the numbers. */
    void reportChangedKey(String peer) throws IOException {
        refusalReport = write(JsonReport.ofChangedKey(peer));
    }

    private @Nullable Path write(JsonReport report) throws IOException {
        if (plan.report().isEmpty()) {
            return null;
        }
        FileSeries series = new FileSeries(plan.report().get());
        int number = series.numberFor(calls);
        if (!series.file(number).equals(refusalReport)) {
            makeRoom(plan, series, number);
        }
        report.write(series.file(number));
        return series.file(number);
    }

    static void makeRoom(Plan plan, FileSeries series, int number) throws IOException {
        if (StandardStreams.isOutput(series.first()) || StandardStreams.isSpecial(series.first())) {
            return;
        }
        if (plan.unattended()) {
            series.moveAsideFrom(number);
        } else if (plan.inRoom()) {
            // Only a listener numbers its files, so NAME-2.EXT is not ours.
            series.moveAside(
                    number, plan.tracks() && plan.output().orElseThrow().equals(series.first()));
        }
    }

    @Override
    public void close() {
        if (stream != null) {
            stream.close();
        }
    }
}
