package intercom.ui.chart;

import intercom.call.stats.DelayStage;

/** What a colour means in a graph. The style sheet gives each its value as {@code -ink-<name>}. */
enum Ink {
    PAPER,
    TEXT,
    MUTED,
    GRID,
    FIRST,
    SECOND,
    THIRD,
    FOURTH,
    FIFTH,
    CAPTURE,
    ECHO,
    CHUNK,
    OVERLAP,
    CODEC,
    NETWORK,
    BUFFER,
    PLAYBACK;

    static Ink of(DelayStage stage) {
        return switch (stage) {
            case CAPTURE -> CAPTURE;
            case ECHO_CANCEL -> ECHO;
            case CHUNK -> CHUNK;
            case OVERLAP -> OVERLAP;
            case CODEC -> CODEC;
            case NETWORK -> NETWORK;
            case BUFFER -> BUFFER;
            case PLAYBACK -> PLAYBACK;
        };
    }
}
