package intercom.audio.file;

/** Tells where a coded track is damaged, in at most a few notices however often it is. */
final class Damage {
    /** A longer gap is closed up, so that a few bytes cannot ask for hours of silence. */
    private static final int MAX_SILENCE_FRAMES = 1 << 20;

    private final Input input;
    private final Layout layout;
    private long firstFrame = -1;

    Damage(Input input, Layout layout) {
        this.input = input;
        this.layout = layout;
    }

    /** The silence that keeps the timing of what follows a gap. */
    static int silenceFor(long gapFrames) {
        return gapFrames > 0 && gapFrames <= MAX_SILENCE_FRAMES ? (int) gapFrames : 0;
    }

    void at(long frame) {
        if (firstFrame < 0) {
            firstFrame = frame;
            input.notice("damaged at " + layout.time(frame) + "; that part is missing or silent");
        } else if (frame != firstFrame) {
            input.notice("damaged again further on");
        }
    }

    void atEnd(long frame) {
        input.notice("cut short or damaged at " + layout.time(frame) + "; using what is there");
    }

    void changeOfLayout(long frame) {
        input.notice("changes its rate or channels at " + layout.time(frame) + "; the rest is left out");
    }
}
