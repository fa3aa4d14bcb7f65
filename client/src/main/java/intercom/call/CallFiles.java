package intercom.call;

import intercom.audio.FilePlayer;
import intercom.audio.PipePlayer;
import intercom.audio.SoundFeed;
import intercom.audio.SoundSource;
import intercom.audio.SoundStage;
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
    private Take.@Nullable Order wantedRecording;
    private volatile @Nullable Take take;
    private CompletableFuture<?> lastRecording = CompletableFuture.completedFuture(null);
    private boolean inCall;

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
        return Optional.ofNullable(take).map(Take::file);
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
    void record(Take.Order order) {
        stopRecording();
        notices.clear(Topic.RECORDING);
        wantedRecording = order;
        if (inCall) {
            startRecording();
        }
    }

    void stopRecording() {
        Take running = take;
        take = null;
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
        Take running = take;
        if (running != null) {
            running.said(sound, frames);
        }
    }

    /** For the loudspeaker's thread. */
    void heard(short[] sound, int frames) {
        Take running = take;
        if (running != null) {
            running.heard(sound, frames);
        }
    }

    /** Where that member's own sound goes, which is nowhere unless tracks are recorded. */
    SoundStage trackOf(String member) {
        Take running = take;
        if (running != null && running.isFull()) {
            notices.post(
                    Topic.RECORDING,
                    Severity.WARNING,
                    "There are " + Take.MAX_TRACKS + " tracks; further members are only in the mix.");
        }
        return running == null ? SoundStage.NOTHING : running.trackOf(member);
    }

    /** Notices a file that has ended or failed. */
    void check() {
        Take running = take;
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
            take = new Take(wantedRecording, lastRecording);
        }
    }

    private void tellOfProblem(Take ended) {
        String kept = ended.hasOpened() ? "The recording stopped, but what it holds is kept: " : "";
        ended.problem().ifPresent(why -> notices.post(Topic.RECORDING, Severity.ERROR, kept + why));
    }

    @Override
    public void close() {
        reading.abandon();
    }
}
