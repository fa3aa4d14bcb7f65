import intercom.audio.Sound;
import intercom.audio.file.AudioFile;
import intercom.audio.file.AudioReader;
import intercom.audio.file.WavWriter;
import intercom.audio.internal.voice.VoiceFilter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;

/** What {@code intercom clean} would be in release 2, with its jars: HEARD OUT.wav [PLAYED]. With no PLAYED it suppresses noise. */
public final class CleanWithRelease2 {
    private static final int FRAMES = Sound.RATE / 100;

    public static void main(String[] files) throws IOException {
        boolean echo = files.length > 2;
        try (VoiceFilter filter = VoiceFilter.open(new VoiceFilter.Features(echo, !echo));
                AudioReader heard = AudioFile.open(Path.of(files[0]), Sound.RATE);
                AudioReader played = AudioFile.open(Path.of(files[echo ? 2 : 0]), Sound.RATE);
                WavWriter out = new WavWriter(Path.of(files[1]), Sound.RATE, 1)) {
            int lateFrames = (int) (filter.delayMs() * Sound.RATE / 1000);
            short[] block = new short[2 * FRAMES];
            for (boolean more = true; more; ) {
                Arrays.fill(block, (short) 0);
                played.read(block, FRAMES);
                filter.expectEchoOf(block, FRAMES);
                Arrays.fill(block, (short) 0);
                more = heard.read(block, FRAMES) > 0;
                filter.process(block, FRAMES, 0);
                out.write(Arrays.copyOfRange(block, 2 * lateFrames, block.length), FRAMES - lateFrames);
                lateFrames = 0;
            }
        }
    }
}
