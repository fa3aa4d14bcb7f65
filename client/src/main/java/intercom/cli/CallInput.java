package intercom.cli;

import intercom.audio.FilePlayer;
import intercom.audio.PipePlayer;
import intercom.audio.Sound;
import intercom.audio.SoundSettings;
import intercom.audio.SoundSource;
import intercom.audio.file.AudioFile;
import intercom.audio.file.AudioReader;
import intercom.call.Phone;
import intercom.cli.CallOptions.Plan;
import intercom.internal.threads.Daemons;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The file or pipe of {@code --input}. A file is played afresh in each call, and a pipe goes on from call to call. */
final class CallInput implements AutoCloseable {
    private final Plan plan;
    private final Narrator narrator;
    private volatile @Nullable SoundSource source;

    /** Fails at once for sound that cannot be read. */
    CallInput(Plan plan, Narrator narrator) throws IOException {
        this.plan = plan;
        this.narrator = narrator;
        source = plan.input().isPresent() ? open(plan.input().get()) : null;
    }

    void playFirst(Phone phone) {
        Optional.ofNullable(source).ifPresent(phone::play);
    }

    void playAgain(Phone phone) {
        plan.input().filter(file -> !isPipe(file)).ifPresent(file -> reopen(file, phone));
        followPipe(phone);
        if (source instanceof PipePlayer pipe) {
            phone.play(pipe);
        }
    }

    /** For the time between calls. A named pipe that has ended waits for its next writer, but nobody waits for that. */
    void followPipe(Phone phone) {
        if (source instanceof PipePlayer pipe && (pipe.finished() || pipe.hasStopped())) {
            source = null;
            Path file = plan.input().orElseThrow();
            if (StandardStreams.isInput(file)) {
                narrator.warn("the sound on standard input has ended, so callers hear silence");
            } else {
                Daemons.create("pipe-opener", () -> reopen(file, phone)).start();
            }
        }
    }

    private void reopen(Path file, Phone phone) {
        try {
            SoundSource next = open(file);
            source = next;
            phone.play(next);
        } catch (IOException e) {
            narrator.warn(e.getMessage() + "; the next caller hears silence");
        }
    }

    private SoundSource open(Path file) throws IOException {
        if (StandardStreams.isInput(file) && StandardStreams.inputIsClosed()) {
            throw new IOException("standard input is closed, so it has no sound");
        }
        SoundSettings sound = plan.settings().sound();
        AudioReader reader = AudioFile.openChannels(file, Sound.RATE, sound.channelChoice(), sound.inputChannels());
        return isPipe(file) ? PipePlayer.of(reader) : FilePlayer.of(reader);
    }

    private static boolean isPipe(Path file) {
        return file.equals(StandardStreams.DASH) || (Files.exists(file) && !Files.isRegularFile(file));
    }

    @Override
    public void close() {
        if (source instanceof PipePlayer pipe) {
            pipe.close();
        } else if (source instanceof FilePlayer player) {
            player.close();
        }
    }
}
