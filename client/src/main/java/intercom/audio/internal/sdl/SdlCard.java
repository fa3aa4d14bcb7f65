package intercom.audio.internal.sdl;

import static org.lwjgl.sdl.SDLAudio.SDL_AUDIO_S16;
import static org.lwjgl.sdl.SDLAudio.SDL_DestroyAudioStream;
import static org.lwjgl.sdl.SDLAudio.SDL_GetAudioDeviceFormat;
import static org.lwjgl.sdl.SDLAudio.SDL_GetAudioStreamDevice;
import static org.lwjgl.sdl.SDLAudio.SDL_OpenAudioDeviceStream;
import static org.lwjgl.sdl.SDLAudio.SDL_ResumeAudioStreamDevice;
import static org.lwjgl.sdl.SDLAudio.nSDL_GetAudioStreamData;
import static org.lwjgl.sdl.SDLAudio.nSDL_PutAudioStreamData;
import static org.lwjgl.sdl.SDLError.SDL_GetError;
import static org.lwjgl.sdl.SDLHints.SDL_SetHint;

import intercom.audio.ChannelChoice;
import intercom.audio.Direction;
import intercom.audio.Sound;
import intercom.audio.SoundStage;
import intercom.audio.internal.device.Card;
import intercom.audio.internal.device.DeviceRefusedException;
import intercom.audio.internal.device.Health;
import intercom.audio.internal.device.Placement;
import intercom.audio.internal.sdl.Sdl.Listed;
import intercom.internal.system.RealTime;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.ShortBuffer;
import java.util.Arrays;
import java.util.List;
import org.lwjgl.sdl.SDL_AudioSpec;
import org.lwjgl.sdl.SDL_AudioStreamCallback;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.system.MemoryUtil;

/** One of SDL's streams, which converts the device's format to ours and calls the stage on the device's thread. */
final class SdlCard implements Card {
    private static final int MAX_CHANNELS = 8;

    private final Sdl sdl = Sdl.INSTANCE;
    private final Direction direction;
    private final SoundStage stage;
    private final ChannelChoice chosen;
    private final int channels;
    private final short[] captured = new short[MAX_CHANNELS * Sound.MAX_BLOCK_FRAMES];
    private final short[] block = new short[2 * Sound.MAX_BLOCK_FRAMES];
    private final ShortBuffer shared = ByteBuffer.allocateDirect(captured.length * Short.BYTES)
            .order(ByteOrder.nativeOrder())
            .asShortBuffer();
    private final SDL_AudioStreamCallback callback;
    private final long stream;
    private final String openedName;
    private final List<Listed> possibleDevices;
    private final double delayMs;
    private final boolean keepsBacklog;

    /** Runs on SDL's thread. */
    SdlCard(Direction direction, Listed device, ChannelChoice chosen, SdlDriver driver, int frames, SoundStage stage)
            throws IOException {
        this.direction = direction;
        this.stage = stage;
        this.chosen = chosen;
        channels = chosen.isUsual() ? 2 : channelsOf(device, chosen);
        keepsBacklog = driver == SdlDriver.PULSEAUDIO && direction == Direction.INPUT;
        callback = SDL_AudioStreamCallback.create((user, from, bytes, totalBytes) -> {
            if (direction == Direction.INPUT) {
                capture(from);
            } else {
                play(from, bytes / (channels * Short.BYTES));
            }
        });
        try (MemoryStack stack = MemoryStack.stackPush()) {
            SDL_AudioSpec format = SDL_AudioSpec.calloc(stack).set(SDL_AUDIO_S16, channels, Sound.RATE);
            SDL_SetHint("SDL_AUDIO_DEVICE_SAMPLE_FRAMES", Integer.toString(frames));
            stream = SDL_OpenAudioDeviceStream(device.id(), format, callback, 0);
            if (stream == 0) {
                callback.free();
                throw new DeviceRefusedException(direction, device.name(), " (" + SDL_GetError() + ")");
            }
            IntBuffer period = stack.ints(frames);
            SDL_GetAudioDeviceFormat(SDL_GetAudioStreamDevice(stream), format, period);
            delayMs = driver.delayMs(direction, frames, period.get(0) * 1000.0 / format.freq());
        }
        openedName = currentName();
        List<Listed> listed = sdl.devices(direction);
        boolean byId = listed.stream().anyMatch(other -> other.id() == device.id());
        // SDL gives only the name of the device behind its default.
        possibleDevices = listed.stream()
                .filter(other -> byId ? other.id() == device.id() : other.name().equals(openedName))
                .toList();
        sdl.streamOpened();
        RealTime.raiseThreadsNamed("SDLAudio", "Pulse", "threaded-ml");
        SDL_ResumeAudioStreamDevice(stream);
    }

    /** Asked for any other count than the device's own, SDL would mix its channels. */
    private int channelsOf(Listed device, ChannelChoice chosen) throws IOException {
        try (MemoryStack stack = MemoryStack.stackPush()) {
            SDL_AudioSpec own = SDL_AudioSpec.calloc(stack);
            SDL_GetAudioDeviceFormat(device.id(), own, stack.ints(0));
            int channels = Math.min(own.channels(), MAX_CHANNELS);
            if (chosen.highest() > channels) {
                throw new IOException("SDL offers only " + channels + " of the " + direction.device()
                        + "'s channels; choose another sound system.");
            }
            return channels;
        }
    }

    private void capture(long from) {
        long nowNanos = System.nanoTime();
        int frameBytes = channels * Short.BYTES;
        int frames;
        while ((frames = nSDL_GetAudioStreamData(
                                from, MemoryUtil.memAddress0(shared), Sound.MAX_BLOCK_FRAMES * frameBytes)
                        / frameBytes)
                > 0) {
            shared.get(0, captured, 0, channels * frames);
            chosen.pick(captured, channels, frames, block, 0);
            stage.process(block, frames, nowNanos);
        }
    }

    private void play(long to, int wanted) {
        long nowNanos = System.nanoTime();
        for (int done = 0; done < wanted; done += Sound.MAX_BLOCK_FRAMES) {
            int frames = Math.min(wanted - done, Sound.MAX_BLOCK_FRAMES);
            Arrays.fill(block, 0, 2 * frames, (short) 0);
            stage.process(block, frames, nowNanos);
            Placement.place(chosen, block, frames, channels, shared);
            nSDL_PutAudioStreamData(to, MemoryUtil.memAddress0(shared), frames * channels * Short.BYTES);
        }
    }

    /** SDL reads one of PulseAudio's fragments each time that it is woken, so it never makes up for a wake-up missed. */
    @Override
    public boolean keepsBacklog() {
        return keepsBacklog;
    }

    @Override
    public double delayMs() {
        return delayMs;
    }

    /** SDL goes on calling for a device that has gone, and moves a default to its successor with the wrong size. */
    @Override
    public Health health() {
        try {
            return sdl.call(() -> {
                sdl.refresh();
                if (sdl.hasLostTrack()) {
                    return Health.LOST;
                }
                if (!currentName().equals(openedName)) {
                    return Health.STALE;
                }
                return sdl.devices(direction).containsAll(possibleDevices) ? Health.RUNNING : Health.LOST;
            });
        } catch (IOException stuck) {
            return Health.LOST;
        }
    }

    private String currentName() {
        return Sdl.nameOf(SDL_GetAudioStreamDevice(stream));
    }

    @Override
    public void close() {
        try {
            sdl.call(() -> {
                SDL_DestroyAudioStream(stream);
                callback.free();
                sdl.streamClosed();
                return true;
            });
        } catch (IOException stuck) {
            // It closes when the driver lets go.
        }
    }
}
