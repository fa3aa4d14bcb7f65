package intercom.cli;

import intercom.call.internal.lines.TypedValues;
import intercom.internal.SavedText;
import intercom.media.BufferMode;
import intercom.media.Impairment;
import intercom.media.MediaSettings;
import intercom.media.NetworkTrace;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options that say how a call copes with its network, and how to make that network worse. */
final class NetworkOptions {
    private static final int MAX_TRACE_BYTES = 16 << 20;

    @Spec(Spec.Target.MIXEE)
    @SuppressWarnings("NullAway.Init") // picocli sets it
    private CommandSpec spec;

    @Option(
            names = "--adapt",
            paramLabel = "on|off",
            description = "Lower the bitrate and lengthen the chunks on a congested link (default: on).")
    private @Nullable String adapt;

    @Option(
            names = "--fec",
            paramLabel = "auto|off",
            description = "Repair outgoing packets that are lost, by sending them again or by parity (default: auto).")
    private @Nullable String fec;

    @Option(
            names = "--buffer",
            paramLabel = "auto|MS",
            description = "How long the fastest incoming packets wait (default: auto).")
    private @Nullable String buffer;

    @Option(
            names = "--constant-rate",
            paramLabel = "on|off",
            description =
                    "Send packets of one size, in silence too, so that they do not show when you speak (default: off).")
    private @Nullable String constantRate;

    @Option(names = "--delay", paramLabel = "MS", description = "Delay every outgoing packet.")
    private double delayMs;

    @Option(
            names = "--jitter",
            paramLabel = "MS",
            description = "Delay each outgoing packet by up to this much more, at random, which may reorder them.")
    private double jitterMs;

    @Option(names = "--loss", paramLabel = "PERCENT", description = "Lose this share of outgoing packets.")
    private double lossPercent;

    @Option(names = "--burst", paramLabel = "PACKETS", description = "With --loss, lose this many in a row.")
    private int burstPackets = 1;

    @Option(names = "--duplicate", paramLabel = "PERCENT", description = "Send this share of packets twice.")
    private double duplicatePercent;

    @Option(names = "--capacity", paramLabel = "KBPS", description = "Queue outgoing packets for a link of this rate.")
    private double capacityKbps;

    @Option(
            names = "--trace",
            paramLabel = "F.csv",
            description = "Impair outgoing packets by a table with the column send_ms and any of extra_delay_ms,"
                    + " loss_percent and capacity_kbps.")
    private @Nullable Path trace;

    @Option(names = "--seed", paramLabel = "N", description = "Seed of the random impairments (default: 1).")
    private long seed = 1;

    /** Returns {@code base} with whatever the command line changes. */
    MediaSettings applyTo(MediaSettings base) {
        try {
            return new MediaSettings(
                    base.codec(),
                    adapt == null ? base.adapt() : TypedValues.isOn("--adapt", adapt, "on"),
                    fec == null ? base.fec() : TypedValues.isOn("--fec", fec, "auto"),
                    buffer == null ? base.buffer() : BufferMode.parse(buffer),
                    constantRate == null
                            ? base.constantRate()
                            : TypedValues.isOn("--constant-rate", constantRate, "on"));
        } catch (IllegalArgumentException e) {
            throw new ParameterException(spec.commandLine(), e.getMessage(), e);
        }
    }

    Impairment impairment() throws IOException {
        NetworkTrace rows = trace == null ? NetworkTrace.NONE : read(trace);
        try {
            return new Impairment(
                    delayMs, jitterMs, lossPercent, burstPackets, duplicatePercent, capacityKbps, rows, seed);
        } catch (IllegalArgumentException e) {
            throw new ParameterException(spec.commandLine(), e.getMessage(), e);
        }
    }

    private static NetworkTrace read(Path file) throws IOException {
        try {
            // Only titles and notes can be other than ASCII, so the code page does not matter.
            return NetworkTrace.parse(SavedText.read(file, MAX_TRACE_BYTES).text());
        } catch (NoSuchFileException e) {
            throw new IOException("There is no trace at " + file + "; check the path.", e);
        } catch (IOException | IllegalArgumentException e) {
            throw new IOException("Cannot use the trace " + file + ": " + e.getMessage(), e);
        }
    }
}
