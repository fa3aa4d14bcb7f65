package intercom.call.internal.sound;

import intercom.audio.FilePlayer;
import intercom.audio.Melody;
import intercom.audio.PipePlayer;
import intercom.audio.SoundFeed;
import intercom.audio.SoundSource;
import intercom.audio.SoundStage;
import intercom.call.Notice.Topic;
import intercom.call.internal.control.Command;
import intercom.call.internal.support.BackgroundWorker;
import intercom.call.internal.support.Notices;
import intercom.internal.message.MessageCode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** What is played into a call and what is recorded from it. Files are opened and closed away from the phone's thread. */
public final class CallFiles implements AutoCloseable {
    private final Notices notices;
    private final Executor phone;
    private final BackgroundWorker reading;
    private @Nullable SoundFeed feed;
    private @Nullable Object awaitedFile;
    private Command.@Nullable StartRecording wantedRecording;
    private volatile @Nullable CallRecording recording;
    private CompletableFuture<?> lastRecording = CompletableFuture.completedFuture(null);
    private boolean inCall;

    CallFiles(Notices notices, Executor phone) {
        this.notices = notices;
        this.phone = phone;
        reading = new BackgroundWorker("file-opener", phone);
    }

    Optional<SoundFeed> feed() {
        return Optional.ofNullable(feed);
    }

    boolean isPlaying() {
        return feed != null || awaitedFile != null;
    }

    /** Whether the feed may come from a microphone. */
    boolean mayBeLive() {
        return feed instanceof PipePlayer pipe && pipe.mayBeLive();
    }

    /** How old the feed's sound is. */
    double delayMs() {
        return feed instanceof PipePlayer pipe ? pipe.delayMs() : 0;
    }

    Optional<Path> recording() {
        return Optional.ofNullable(recording).map(CallRecording::file);
    }

    /** Whether every recording that was stopped is whole on disk, or has been given up. */
    boolean isSettled() {
        return lastRecording.isDone();
    }

    /** What is playing goes on until the file has opened. */
    public void playFile(Path file) {
        Object request = new Object();
        awaitedFile = request;
        reading.run(() -> {
            try {
                FilePlayer player = FilePlayer.open(file);
                phone.execute(() -> opened(request, player));
            } catch (IOException e) {
                phone.execute(() -> failedToOpen(request, e));
            }
        });
    }

    /** Before a call, the feed waits for one. */
    public void play(@Nullable SoundFeed next) {
        awaitedFile = null;
        if (next != null) {
            notices.clear(Topic.PLAYING);
        }
        replaceFeed(next);
    }

    /** The built-in tune gives way to a backing track, but a file that stands in for the microphone does not. */
    void stopTune() {
        if (feed instanceof Melody) {
            replaceFeed(null);
        }
    }

    /** Before a call, the file is left alone until one connects. */
    public void record(Command.StartRecording order) {
        stopRecording();
        notices.clear(Topic.RECORDING);
        wantedRecording = order;
        if (inCall) {
            startRecording();
        }
    }

    public void stopRecording() {
        CallRecording running = recording;
        recording = null;
        wantedRecording = null;
        if (running != null) {
            lastRecording = CompletableFuture.allOf(
                    lastRecording, running.finish().thenRunAsync(() -> tellOfProblem(running), phone));
        }
    }

    void callBegan() {
        if (!inCall) {
            inCall = true;
            startRecording();
        }
    }

    void callEnded() {
        inCall = false;
        play(null);
        stopRecording();
    }

    /** For the sound threads, which allocate nothing. */
    @Nullable
    CallRecording running() {
        return recording;
    }

    /** Where that member's own sound goes, which is nowhere unless tracks are recorded. */
    SoundStage trackOf(String member) {
        CallRecording running = recording;
        if (running != null && running.isFull()) {
            notices.post(Topic.RECORDING, MessageCode.TOO_MANY_TRACKS.with(CallRecording.MAX_TRACKS));
        }
        return running == null ? SoundStage.NOTHING : running.trackOf(member);
    }

    /** Notices a file that has ended or failed. */
    void check() {
        CallRecording running = recording;
        if (running != null && running.problem().isPresent()) {
            stopRecording();
        }
        if (feed instanceof SoundSource player) {
            boolean finished = player.finished();
            if (player.problem().isPresent()) {
                notices.post(
                        Topic.PLAYING,
                        MessageCode.FILE_FAILED.with(player.problem().get()));
            } else if (!player.notices().isEmpty()) {
                notices.post(Topic.PLAYING, MessageCode.ABOUT_FILE.with(String.join("; ", player.notices())));
            }
            if (finished) {
                replaceFeed(null);
            }
        }
    }

    private void opened(Object request, FilePlayer player) {
        if (request.equals(awaitedFile)) {
            play(player);
        } else {
            player.close();
        }
    }

    private void failedToOpen(Object request, IOException failure) {
        if (request.equals(awaitedFile)) {
            awaitedFile = null;
            notices.postAfresh(Topic.PLAYING, MessageCode.FILE_FAILED.with(failure.getMessage()));
        }
    }

    private void replaceFeed(@Nullable SoundFeed next) {
        if (feed instanceof FilePlayer player) {
            player.close();
        }
        feed = next;
    }

    private void startRecording() {
        if (wantedRecording != null) {
            // The last recording may be of the same file.
            recording = new CallRecording(wantedRecording, lastRecording);
        }
    }

    private void tellOfProblem(CallRecording ended) {
        MessageCode code = ended.hasOpened() ? MessageCode.RECORDING_STOPPED : MessageCode.FILE_FAILED;
        ended.problem().ifPresent(why -> notices.post(Topic.RECORDING, code.with(why)));
    }

    @Override
    public void close() {
        reading.abandon();
    }
}
