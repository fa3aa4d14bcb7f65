package intercom.audio.internal.device;

import intercom.audio.ChannelChoice;
import intercom.audio.Direction;
import intercom.audio.SoundStage;
import intercom.audio.SoundSystem;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** A back end on any {@link SoundSystem}, whose lines a pump polls. */
public record LineBackend(SoundSystem system) implements Backend {
    /** Lines whose sizes are not those of ALSA. */
    public interface Sized {
        Ladder ladder(Direction direction);
    }

    /** A system that can open a device with more than two channels. */
    public interface Wide {
        SoundSystem.Line openWide(Direction direction, String choice, int leastChannels, int sizeFrames)
                throws IOException;
    }

    /** On Linux a line of over 1024 frames moves in 20 ms periods, and needs three of them. */
    public static final Ladder INPUT = new Ladder(List.of(256, 512, 1024, 3072, 6144), 256, 1024);

    /** Output starts one size up: the least leaves too little time to react on all but an idle machine. */
    public static final Ladder OUTPUT = new Ladder(List.of(512, 640, 768, 1024, 3072, 6144), 640, 1024);

    public static Ladder usualLadder(Direction direction) {
        return direction == Direction.INPUT ? INPUT : OUTPUT;
    }

    @Override
    public List<String> devices(Direction direction) {
        return system.devices(direction);
    }

    @Override
    public Optional<String> find(Direction direction, String choice) {
        return system.find(direction, choice);
    }

    @Override
    public OpenPort open(DeviceRequest request, Sizer sizer, SoundStage stage) throws IOException {
        Direction direction = request.direction();
        String choice = request.choice();
        ChannelChoice channels = request.channels();
        Ladder ladder = system instanceof Sized sized ? sized.ladder(direction) : usualLadder(direction);
        int frames = sizer.framesFor(choice + " (Java Sound)", ladder);
        SoundSystem.Line line = channels.highest() > 2 && system instanceof Wide wide
                ? wide.openWide(direction, choice, channels.highest(), frames)
                : system.open(direction, choice, frames);
        try {
            MissingChannelException.check(request, line.channels());
        } catch (MissingChannelException e) {
            line.close();
            throw e;
        }
        return new LinePort(direction, line, channels, System.nanoTime());
    }

    @Override
    public long layout(Direction direction) {
        return system.layout(direction);
    }
}
