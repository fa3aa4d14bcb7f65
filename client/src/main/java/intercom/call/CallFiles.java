package intercom.call;

import intercom.audio.FilePlayer;
import intercom.audio.PipePlayer;
import intercom.audio.Recorder;
import intercom.audio.SoundFeed;
import intercom.audio.SoundSource;
import intercom.call.Notice.Severity;
import intercom.call.Notice.Topic;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** What is played into a call and what is recorded from it. Files are opened and closed away from the phone's thread. */
final class CallFiles implements AutoCloseable {
    private final Notices notices;
    private final Executor phone;
    private final Errands reading;
    private @Nullable SoundFeed feed;
    private @Nullable Object awaitedFile;
    private @Nullable Recording wantedRecording;
    private volatile @Nullable Recorder recorder;
    private CompletableFuture<?> lastRecording = CompletableFuture.completedFuture(null);
    private boolean inCall;

    private record Recording(Path file, Recorder.Sides sides, Recorder.Preparation preparation) {}

    CallFiles(Notices notices, Executor phone) {
        this.notices = notices;
        this.phone = phone;
        reading = new Errands("file-opener", phone);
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
        return Optional.ofNullable(recorder).map(Recorder::file);
    }

    /** Whether every recording that was stopped is whole on disk, or has been given up. */
    boolean isSettled() {
        return lastRecording.isDone();
    }

    /** What is playing goes on until the file has opened. */
    void playFile(Path file) {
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
    void play(@Nullable SoundFeed next) {
        awaitedFile = null;
        if (next != null) {
            notices.clear(Topic.PLAYING);
        }
        replaceFeed(next);
    }

    /** Before a call, the file is left alone until one connects. */
    void record(Path file, Recorder.Sides sides, Recorder.Preparation preparation) {
        stopRecording();
        notices.clear(Topic.RECORDING);
        wantedRecording = new Recording(file, sides, preparation);
        if (inCall) {
            startRecording();
        }
    }

    void stopRecording() {
        Recorder running = recorder;
        recorder = null;
        wantedRecording = null;
        if (running != null) {
            lastRecording = CompletableFuture.allOf(
                    lastRecording, running.finish().thenRunAsync(() -> tellOfProblem(running), phone));
        }
    }

    void callBegan() {
        inCall = true;
        startRecording();
    }

    void callEnded() {
        inCall = false;
        play(null);
        stopRecording();
    }

    /** For the microphone's thread. */
    void said(short[] sound, int frames) {
        Recorder running = recorder;
        if (running != null) {
            running.addSaid(sound, frames);
        }
    }

    /** For the loudspeaker's thread. */
    void heard(short[] sound, int frames) {
        Recorder running = recorder;
        if (running != null) {
            running.addHeard(sound, frames);
        }
    }

    /** Notices a file that has ended or failed. */
    void check() {
        Recorder running = recorder;
        if (running != null && running.problem().isPresent()) {
            stopRecording();
        }
        if (feed instanceof SoundSource player) {
            boolean finished = player.finished();
            if (player.problem().isPresent()) {
                notices.post(Topic.PLAYING, Severity.ERROR, player.problem().get());
            } else if (!player.notices().isEmpty()) {
                notices.post(Topic.PLAYING, Severity.INFO, String.join("; ", player.notices()));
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
            notices.clear(Topic.PLAYING);
            notices.post(Topic.PLAYING, Severity.ERROR, String.valueOf(failure.getMessage()));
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
            recorder = Recorder.openPrepared(
                    lastRecording, wantedRecording.preparation(), wantedRecording.file(), wantedRecording.sides());
        }
    }

    private void tellOfProblem(Recorder ended) {
        String kept = ended.hasOpened() ? "The recording stopped, but what it holds is kept: " : "";
        ended.problem().ifPresent(why -> notices.post(Topic.RECORDING, Severity.ERROR, kept + why));
    }

    @Override
    public void close() {
        reading.abandon();
    }
}
