package intercom.lab;

import intercom.audio.file.AudioFile;
import intercom.audio.file.AudioReader;
import intercom.audio.file.FileErrors;
import intercom.audio.file.UnsupportedAudioException;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Loads the start of each named file, which must be sound, and of whatever is sound in each named folder. */
final class ClipLoader {
    private final int maxFrames;
    private final Consumer<String> notices;
    private final List<Clip> clips = new ArrayList<>();
    private boolean shortened;

    private ClipLoader(int maxFrames, Consumer<String> notices) {
        this.maxFrames = maxFrames;
        this.notices = notices;
    }

    static List<Clip> load(List<Path> sources, double maxSeconds, Consumer<String> notices) throws IOException {
        ClipLoader loader = new ClipLoader((int) Math.ceil(maxSeconds * Clip.SAMPLE_RATE), notices);
        for (Path source : sources) {
            if (Files.isDirectory(source)) {
                loader.addFolder(source);
            } else {
                loader.add(source);
            }
        }
        if (loader.clips.isEmpty()) {
            throw new IOException(
                    "there is no sound to measure; name WAV, FLAC, MP3, Ogg Vorbis, AIFF or AU files, or a folder of them");
        }
        if (loader.shortened) {
            notices.accept("only the first "
                    + BigDecimal.valueOf(maxSeconds).stripTrailingZeros().toPlainString()
                    + " s of each clip are used; raise --seconds for more");
        }
        return loader.clips;
    }

    private void addFolder(Path folder) throws IOException {
        for (Path file : filesIn(folder)) {
            try {
                add(file);
            } catch (UnsupportedAudioException e) {
                notices.accept("skipped: " + e.getMessage());
            }
        }
    }

    private void add(Path file) throws IOException {
        String name = String.valueOf(file.getFileName());
        boolean nameTaken = clips.stream().anyMatch(other -> other.name().equals(name));
        Clip clip = new Clip(nameTaken ? file.toString() : name, read(file));
        if (clip.power() == 0) {
            notices.accept("skipped: " + FileErrors.printable(file) + " is silent, so it has no SNR");
            return;
        }
        clips.add(clip);
        if (clips.stream().mapToLong(Clip::frames).sum() > (long) Lab.MAX_SECONDS * Clip.SAMPLE_RATE) {
            throw new IOException(
                    "the clips add up to more than " + Lab.MAX_SECONDS + " s; name fewer, or lower --seconds");
        }
    }

    private static List<Path> filesIn(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(Files::isRegularFile).sorted().toList();
        } catch (IOException e) {
            throw FileErrors.reading(folder, e);
        }
    }

    private short[] read(Path file) throws IOException {
        try (AudioReader reader = AudioFile.open(file, Clip.SAMPLE_RATE)) {
            short[] sound = new short[2 * maxFrames];
            int frames = Math.max(0, reader.read(sound, maxFrames));
            if (reader.read(new short[2], 1) > 0) {
                shortened = true;
            }
            reader.notices().forEach(notices);
            return Arrays.copyOf(sound, 2 * frames);
        }
    }
}
