package intercom.audio.internal.javasound;

import intercom.audio.SoundSystem;
import javax.sound.sampled.DataLine;
import javax.sound.sampled.SourceDataLine;
import javax.sound.sampled.TargetDataLine;

/** One of Java Sound's lines, as it is. */
record JavaLine(DataLine line, int rate, int channels) implements SoundSystem.Line {
    @Override
    public int sizeFrames() {
        return line.getBufferSize() / frameBytes();
    }

    @Override
    public int availableFrames() {
        return line.available() / frameBytes();
    }

    @Override
    public int transfer(byte[] bytes, int frames) {
        int length = frames * frameBytes();
        int moved = line instanceof TargetDataLine input
                ? input.read(bytes, 0, length)
                : ((SourceDataLine) line).write(bytes, 0, length);
        return Math.max(0, moved) / frameBytes();
    }

    @Override
    public void close() {
        line.close();
    }

    private int frameBytes() {
        return 2 * channels;
    }
}
