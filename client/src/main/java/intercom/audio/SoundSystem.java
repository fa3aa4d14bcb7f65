package intercom.audio;

import intercom.audio.internal.device.DeviceSearch;
import intercom.audio.internal.javasound.JavaSound;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** The machine's sound devices. A device is chosen by part of its name, or as {@link #DEFAULT} or {@link #NONE}. */
public interface SoundSystem {
    String DEFAULT = "default";
    String NONE = "none";

    static SoundSystem javaSound() {
        return new JavaSound();
    }

    /** The machine's devices on the back end that suits it best, or on the one that {@link #select} is asked for. */
    static SoundSystem best() {
        return new MachineSound(SoundBackend.AUTO, "", true);
    }

    /** The system that the settings' back end asks for; this one if it is that, or knows no other. JACK shows the name. */
    default SoundSystem select(SoundSettings settings, String user) {
        return this;
    }

    List<String> devices(Direction direction);

    /**
     * Opens and starts a line that holds about as long as {@code sizeFrames} frames last at 48 kHz.
     *
     * @throws IOException with a sentence for the user
     */
    Line open(Direction direction, String choice, int sizeFrames) throws IOException;

    /** A number that changes when open lines may have been moved to another device, and should be opened again. */
    default long layout(Direction direction) {
        return 0;
    }

    /** The device of exactly this name, or else the first whose name contains it. */
    default Optional<String> find(Direction direction, String choice) {
        return DeviceSearch.find(devices(direction), choice);
    }

    /** An open device, in its own rate and channels, as 16-bit little-endian samples. */
    interface Line {
        int rate();

        int channels();

        int sizeFrames();

        /** How many frames can be read, or written, without waiting. */
        int availableFrames();

        /** Reads into the array or writes from it, and returns the count of frames. */
        int transfer(byte[] bytes, int frames);

        /** Also frees a thread that is stuck in {@link #transfer}. */
        void close();
    }
}
