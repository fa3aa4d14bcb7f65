package intercom.cli;

import intercom.audio.FilePlayer;
import intercom.audio.PipePlayer;
import intercom.audio.Sound;
import intercom.audio.SoundSettings;
import intercom.audio.SoundSource;
import intercom.audio.file.AudioFile;
import intercom.audio.file.FileErrors;
import intercom.call.Phone;
import intercom.cli.CallOptions.Plan;
import intercom.internal.message.MessageCode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The file or pipe of {@code --input}. A file is played afresh in each call, and a pipe goes on from call to call. */
final class CallInput implements AutoCloseable {
    /** Long enough to refuse what is already in a pipe, before a listener or a room's member goes on without a writer. */
    private static final Duration BRIEFLY = Duration.ofSeconds(1);

    private static final Duration FOR_EVER = Duration.ofMillis(Long.MAX_VALUE);

    private final Plan plan;
    private final Narrator narrator;
    private @Nullable SoundSource source;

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
        followPipe();
        if (source instanceof PipePlayer pipe) {
            phone.play(pipe);
        }
    }

    /** For the time between calls. */
    void followPipe() {
        if (source instanceof PipePlayer pipe && (pipe.finished() || pipe.hasStopped())) {
            source = null;
            Path file = plan.input().orElseThrow();
            String name = StandardStreams.isInput(file) ? "standard input" : FileErrors.printable(file);
            narrator.tell(MessageCode.INPUT_ENDED.with(name));
        }
    }

    private void reopen(Path file, Phone phone) {
        try {
            SoundSource next = open(file);
            source = next;
            phone.play(next);
        } catch (IOException e) {
            narrator.tell(MessageCode.INPUT_FAILED.with(e.getMessage()));
        }
    }

    private SoundSource open(Path file) throws IOException {
        if (StandardStreams.isInput(file) && StandardStreams.inputIsClosed()) {
            throw new IOException("standard input is closed, so it has no sound");
        }
        SoundSettings sound = plan.settings().sound();
        if (!isPipe(file)) {
            return FilePlayer.of(
                    AudioFile.openChannels(file, Sound.RATE, sound.channelChoice(), sound.inputChannels()));
        }
        // A call ends with its input, so it has nothing to do until there is some.
        boolean outlastsInput = plan.unattended() || plan.inRoom();
        PipePlayer pipe = outlastsInput && !StandardStreams.isInput(file)
                ? PipePlayer.follow(file, sound, narrator::warn)
                : PipePlayer.open(file, sound);
        pipe.awaitSound(outlastsInput ? BRIEFLY : FOR_EVER);
        return pipe;
    }

    private static boolean isPipe(Path file) {
        return file.equals(StandardStreams.DASH)
                || (Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file));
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
