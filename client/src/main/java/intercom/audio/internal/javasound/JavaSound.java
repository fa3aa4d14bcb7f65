package intercom.audio.internal.javasound;

import intercom.audio.Direction;
import intercom.audio.Sound;
import intercom.audio.SoundSystem;
import intercom.audio.internal.device.DeviceRefusedException;
import intercom.audio.internal.device.DeviceRoster;
import intercom.audio.internal.device.DeviceSearch;
import intercom.audio.internal.device.Ladder;
import intercom.audio.internal.device.LineBackend;
import intercom.net.internal.line.Line;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.DataLine;
import javax.sound.sampled.LineUnavailableException;
import javax.sound.sampled.Mixer;
import javax.sound.sampled.SourceDataLine;
import javax.sound.sampled.TargetDataLine;

/** Finds devices through Java Sound and opens each in the best format that it takes. */
public final class JavaSound implements SoundSystem, LineBackend.Sized, LineBackend.Wide {
    private static final int MAX_CHANNELS = 64;
    private static final int[] RATES = {
        Sound.RATE, 44_100, 96_000, 88_200, 192_000, 32_000, 24_000, 22_050, 16_000, 8_000
    };

    private final Supplier<List<Mixer>> mixers;

    private final DeviceRoster<Mixer> roster;
    private final Driver driver;
    private final LongSupplier clock;
    private final LongSupplier defaultInput;

    public JavaSound() {
        this(Mixers::list, Driver.THIS, System::nanoTime, MacDefaultInput::id);
    }

    JavaSound(Supplier<List<Mixer>> mixers, Driver driver, LongSupplier clock, LongSupplier defaultInput) {
        this.mixers = mixers;
        // Only CoreAudio's ids stay with a device; the others' are places in a list.
        roster = DeviceRoster.withPassingIds(
                JavaSound::name, mixer -> driver == Driver.CORE_AUDIO ? Mixers.idOf(mixer.getMixerInfo()) : "");
        this.driver = driver;
        this.clock = clock;
        this.defaultInput = defaultInput;
    }

    @Override
    public Ladder ladder(Direction direction) {
        return driver.ladder(direction);
    }

    @Override
    public List<String> devices(Direction direction) {
        return roster.names(direction, mixersFor(direction));
    }

    @Override
    public Optional<String> find(Direction direction, String choice) {
        return roster.find(direction, mixersFor(direction), choice).map(JavaSound::name);
    }

    @Override
    public long layout(Direction direction) {
        return driver == Driver.CORE_AUDIO && direction == Direction.INPUT
                ? defaultInput.getAsLong()
                : PulseWatch.INSTANCE.changes(direction);
    }

    @Override
    public Line open(Direction direction, String choice, int sizeFrames) throws IOException {
        return openFirst(direction, choice, List.of(2, 1), sizeFrames);
    }

    /** Many interfaces open only with all their channels. Fewer come last, so that the caller can say how many there are. */
    @Override
    public Line openWide(Direction direction, String choice, int leastChannels, int sizeFrames) throws IOException {
        IntStream fewer = IntStream.range(1, leastChannels).map(less -> leastChannels - less);
        // A converting driver takes any count, and would mix channels into an odd one.
        List<Integer> counts = IntStream.rangeClosed(leastChannels, MAX_CHANNELS)
                .boxed()
                .sorted(Comparator.comparing(count -> count % 2))
                .toList();
        try {
            return openFirst(direction, choice, counts, sizeFrames);
        } catch (IOException tooMany) {
            return openFirst(direction, choice, fewer.boxed().toList(), sizeFrames);
        }
    }

    private Line openFirst(Direction direction, String choice, List<Integer> channelCounts, int sizeFrames)
            throws IOException {
        Mixer mixer = mixer(direction, choice);
        PulseWatch.INSTANCE.watch(direction);
        for (int rate : RATES) {
            for (int channels : channelCounts) {
                AudioFormat format = new AudioFormat(rate, 16, channels, true, false);
                try {
                    int frames = (int) ((long) sizeFrames * rate / Sound.RATE);
                    if (driver == Driver.ALSA) {
                        return open(mixer, direction, format, frames);
                    }
                    JavaLine roomy = open(mixer, direction, format, Driver.ROOMY_FRAMES * rate / Sound.RATE);
                    return new RoomyLine(roomy, direction, driver, frames, clock);
                } catch (LineUnavailableException | IllegalArgumentException | SecurityException refused) {
                    // Java Sound reports a busy device as an unsupported format, so the reason tells nothing.
                }
            }
        }
        throw new DeviceRefusedException(
                direction, name(mixer), ": it is unplugged, another program is using it, or it takes no 16-bit format");
    }

    private static JavaLine open(Mixer mixer, Direction direction, AudioFormat format, int sizeFrames)
            throws LineUnavailableException {
        DataLine line = (DataLine) mixer.getLine(new DataLine.Info(lineType(direction), format));
        if (line instanceof TargetDataLine input) {
            input.open(format, sizeFrames * format.getFrameSize());
        } else {
            ((SourceDataLine) line).open(format, sizeFrames * format.getFrameSize());
        }
        line.start();
        return new JavaLine(line, (int) format.getSampleRate(), format.getChannels());
    }

    /** Java Sound lists the system's default device first on every platform. */
    private Mixer mixer(Direction direction, String choice) throws IOException {
        List<Mixer> present = mixersFor(direction);
        return (choice.equals(DEFAULT) ? present.stream().findFirst() : roster.find(direction, present, choice))
                .orElseThrow(() -> DeviceSearch.missing(direction, choice));
    }

    private List<Mixer> mixersFor(Direction direction) {
        try {
            return mixers.get().stream()
                    .filter(mixer -> mixer.isLineSupported(new javax.sound.sampled.Line.Info(lineType(direction))))
                    .toList();
        } catch (IllegalArgumentException unpluggedWhileListing) {
            return List.of();
        }
    }

    private static Class<? extends DataLine> lineType(Direction direction) {
        return direction == Direction.INPUT ? TargetDataLine.class : SourceDataLine.class;
    }

    private static String name(Mixer mixer) {
        return mixer.getMixerInfo().getName();
    }
}
