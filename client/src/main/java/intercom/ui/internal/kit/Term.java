package intercom.ui.internal.kit;

import javafx.scene.Node;
import javafx.scene.control.Control;
import javafx.scene.control.Label;
import javafx.scene.control.Tooltip;
import org.kordamp.ikonli.feather.Feather;

/** Every word on the dashboard that needs explaining, with its sentence. The help page lists them in this order. */
public enum Term {
    MOUTH_TO_EAR("Mouth to ear", "The whole time from one person's speaking to the other's hearing it."),
    CAPTURE("Capture", "The time that sound spends in the talker's sound card."),
    ECHO_CANCEL(
            "Echo cancel",
            "The time it takes to remove echo from the talker's microphone: none, unless their Intercom is older."),
    CHUNK("Chunk", "Sound is sent in short pieces, and each must be complete before it can leave."),
    OVERLAP(
            "Overlap",
            "The wait for a look past each chunk's end, which keeps the joins between chunks from clicking."),
    CODEC("Codec", "The time that the two computers take to pack and unpack a chunk."),
    NETWORK("Network", "The time on the way, estimated as half of the quickest round trip."),
    JITTER_BUFFER(
            "Jitter buffer",
            "A short wait at the listener's end, so that packets which come unevenly still play evenly."),
    PLAYBACK("Playback", "The time that sound spends in the listener's sound card."),
    ESTIMATE("≈ and stripes", "These mark an estimate; every other figure is measured."),
    PERCENTILES(
            "Median, p95, p99",
            "Half of the values shown are below the median, 95 in 100 below p95, and 99 in 100 below p99."),
    TRIAL(
            "You send",
            "Ways to join your chunks, to split them into bands and to code their two channels. Each is tried on your own sound."),
    ADDS("Adds", "How much later they hear you because of the overlap, with this choice."),
    ERROR(
            "Error",
            "How loud the coding error is beside your own last two seconds of sound, at the present bitrate."
                    + " Further below zero is cleaner."),
    CLICKS(
            "Clicks",
            "How abruptly that error changes along the chunk, with the join of two chunks in the middle."
                    + " A spike there is a click at every join."),
    HEAR("Hear", "Plays your last two seconds to you alone: as they were, as they are coded now, or the difference."),
    STUDY("Study", "This mode is there to compare with; in a call, Stream gives less error and less delay."),
    BITRATE("Bitrate", "How much data the sound takes, in thousands of bits a second; more sounds better."),
    PAYLOAD("Payload", "The coded sound alone. For silence there is next to none."),
    REPAIR("Repair", "Lost packets that are sent again, and extra packets from which lost ones are rebuilt."),
    WIRE("On the wire", "Everything that the network carries: sound, repair, encryption and addresses."),
    SENT("Sent", "The coded sound that goes from you to them."),
    RECEIVED("Received", "The coded sound that comes from them to you."),
    LOSS("Loss", "What became of the packets of the last second that did not simply arrive."),
    LOST("Lost", "Their packets that never arrived."),
    LATE("Late", "Their packets that arrived after their turn to be played."),
    RECOVERED("Recovered", "Their missing packets that were sent again or rebuilt in time."),
    CONCEALED("Concealed", "The share of what you heard that was made up to fill gaps."),
    YOURS_LOST("Yours lost", "Your packets that never reached them."),
    LATENCY("Latency", "How long the network alone takes."),
    ROUND_TRIP("Round trip", "The time that a packet takes to reach them and come back."),
    ONE_WAY("One way", "An estimate of the way from them to you: half of the quickest round trip."),
    JITTER("Jitter", "How unevenly packets arrive; the more there is, the longer the buffer must be."),
    JITTER_HERE("Here", "How unevenly their packets reach you."),
    JITTER_THERE("At their end", "How unevenly your packets reach them."),
    BUFFER_LEVEL("Level", "How long the quickest packets now wait before they are played."),
    BUFFER_TARGET("Target", "How long they should wait for the slower ones to be in time too."),
    SUBBANDS("Subbands", "The bits that their last chunk spent on each range of pitch, from low to high.");

    private final String label;
    private final String sentence;

    Term(String label, String sentence) {
        this.label = label;
        this.sentence = sentence;
    }

    public String label() {
        return label;
    }

    public String sentence() {
        return sentence;
    }

    /** Gives the sentence to the pointer and to screen readers. */
    public <T extends Node> T explains(T node) {
        node.setAccessibleHelp(sentence);
        if (node instanceof Control control) {
            control.setTooltip(Widgets.tooltip(sentence));
        } else {
            Tooltip.install(node, Widgets.tooltip(sentence));
        }
        return node;
    }

    /** The term as a small label. */
    public Label hint() {
        return explains(Widgets.label(label, "hint"));
    }

    /** A panel's title, with the sign that pointing explains. */
    public Label title(String text) {
        return explains(Widgets.withIcon(Widgets.label(text, "panel-title"), Feather.HELP_CIRCLE));
    }
}
