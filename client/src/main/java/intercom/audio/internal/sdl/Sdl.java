package intercom.audio.internal.sdl;

import static org.lwjgl.sdl.SDLAudio.SDL_GetAudioDeviceName;
import static org.lwjgl.sdl.SDLAudio.SDL_GetAudioPlaybackDevices;
import static org.lwjgl.sdl.SDLAudio.SDL_GetAudioRecordingDevices;
import static org.lwjgl.sdl.SDLAudio.SDL_GetCurrentAudioDriver;
import static org.lwjgl.sdl.SDLError.SDL_GetError;
import static org.lwjgl.sdl.SDLEvents.SDL_EVENT_FIRST;
import static org.lwjgl.sdl.SDLEvents.SDL_EVENT_LAST;
import static org.lwjgl.sdl.SDLEvents.SDL_FlushEvents;
import static org.lwjgl.sdl.SDLEvents.SDL_PumpEvents;
import static org.lwjgl.sdl.SDLHints.SDL_SetHint;
import static org.lwjgl.sdl.SDLInit.SDL_INIT_AUDIO;
import static org.lwjgl.sdl.SDLInit.SDL_InitSubSystem;
import static org.lwjgl.sdl.SDLInit.SDL_QuitSubSystem;
import static org.lwjgl.sdl.SDLStdinc.SDL_free;

import intercom.audio.Direction;
import intercom.audio.internal.pulse.PulseConnection;
import intercom.internal.system.Host;
import intercom.internal.system.NativeLibraries;
import intercom.internal.threads.EventLoop;
import java.io.IOException;
import java.nio.IntBuffer;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** SDL's audio, of which a process has one. SDL wants to be run from a single thread, so all goes through {@link #call}. */
final class Sdl {
    static final Sdl INSTANCE = new Sdl();

    /** Opening a wireless headset takes seconds; beyond this a driver is stuck. */
    private static final long PATIENCE_SECONDS = 10;

    private static final Set<String> SOUND_SERVERS = Set.of("pulseaudio", "pipewire");

    interface Work<T> {
        T run() throws IOException;
    }

    /** A device as SDL lists it. */
    record Listed(int id, String name) {}

    private final EventLoop thread = new EventLoop("sdl");
    private @Nullable String soundServer;
    private @Nullable String driver;
    private @Nullable ListCheck listCheck;
    private int openStreams;

    private Sdl() {}

    /** The message of a failure is a sentence for the user. */
    <T> T call(Work<T> work) throws IOException {
        return call(work, unwanted -> {});
    }

    /** {@code discard} takes a result that comes after the caller has given up. */
    <T> T call(Work<T> work, Consumer<T> discard) throws IOException {
        CompletableFuture<T> result = new CompletableFuture<>();
        thread.execute(() -> {
            try {
                T value = work.run();
                if (!result.complete(value)) {
                    discard.accept(value);
                }
            } catch (IOException | RuntimeException failure) {
                result.completeExceptionally(failure);
            } catch (LinkageError noLibrary) {
                result.completeExceptionally(new IOException("SDL's native library could not load.", noLibrary));
            }
        });
        try {
            return result.orTimeout(PATIENCE_SECONDS, TimeUnit.SECONDS).join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof IOException failure
                    ? failure
                    : new IOException("The sound system does not answer.", e);
        }
    }

    /** Starts SDL if need be, takes in what was plugged or unplugged, and returns the name of SDL's driver. */
    String refresh() throws IOException {
        String running = driver == null ? start() : driver;
        SDL_PumpEvents();
        SDL_FlushEvents(SDL_EVENT_FIRST, SDL_EVENT_LAST);
        return running;
    }

    /** If so, every stream has to close so that SDL can start afresh. */
    boolean hasLostTrack() {
        return listCheck != null && listCheck.fails();
    }

    boolean isOnSoundServer() throws IOException {
        return SOUND_SERVERS.contains(refresh());
    }

    /** In the order in which the system has them. */
    List<Listed> devices(Direction direction) {
        IntBuffer ids = direction == Direction.INPUT ? SDL_GetAudioRecordingDevices() : SDL_GetAudioPlaybackDevices();
        if (ids == null) {
            return List.of();
        }
        try {
            return IntStream.range(0, ids.limit())
                    .map(ids::get)
                    .sorted()
                    .mapToObj(id -> new Listed(id, nameOf(id)))
                    .toList();
        } finally {
            SDL_free(ids);
        }
    }

    /** Whether all that is listed is ALSA's default, which SDL lists also on a machine with no card. */
    boolean hasOnlyAGuess(Direction direction) {
        return "alsa".equals(driver)
                && devices(direction).stream().allMatch(device -> device.name().startsWith("ALSA default "));
    }

    static String nameOf(int device) {
        return Objects.requireNonNullElse(SDL_GetAudioDeviceName(device), "");
    }

    void streamOpened() {
        openStreams++;
        if (driver != null && SOUND_SERVERS.contains(driver)) {
            soundServer = driver;
        }
    }

    void streamClosed() {
        openStreams--;
    }

    /** SDL never finds a sound server again that has restarted, unless it starts afresh itself. */
    void stopIfIdle() {
        if (driver != null && openStreams == 0) {
            driver = null;
            SDL_QuitSubSystem(SDL_INIT_AUDIO);
            if (listCheck != null) {
                listCheck.close();
                listCheck = null;
            }
        }
    }

    private String start() throws IOException {
        NativeLibraries.prepareLwjgl();
        SdlDriver.hintsOn(Host.THIS).forEach((hint, value) -> SDL_SetHint(hint, value));
        if (Host.THIS == Host.LINUX) {
            AlsaErrors.silence();
        }
        if (soundServer != null) {
            // Going round a sound server that is restarting would take its card.
            SDL_SetHint("SDL_AUDIO_DRIVER", soundServer);
        } else if (PulseConnection.isAskedForInEnvironment()) {
            SDL_SetHint("SDL_AUDIO_DRIVER", "pulseaudio,pipewire,alsa");
        }
        if (!SDL_InitSubSystem(SDL_INIT_AUDIO)) {
            throw new IOException("SDL finds no sound system (" + SDL_GetError() + ").");
        }
        driver = Objects.requireNonNullElse(SDL_GetCurrentAudioDriver(), "");
        if (SdlDriver.named(driver) == SdlDriver.PULSEAUDIO) {
            listCheck = new ListCheck(direction -> devices(direction).size());
        }
        return driver;
    }
}
