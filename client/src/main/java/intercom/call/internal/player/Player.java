package intercom.call.internal.player;

import intercom.audio.SoundFeed;
import intercom.call.Notice.Topic;
import intercom.call.internal.control.PlayerAction;
import intercom.call.internal.control.PlayerState;
import intercom.call.internal.control.Result;
import intercom.call.internal.support.BackgroundWorker;
import intercom.call.internal.support.Notices;
import intercom.internal.message.Message;
import intercom.internal.message.MessageCode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Carries out each {@link PlayerAction} on the phone's thread. Any thread may ask for its state, and one may read its sound. */
public final class Player implements SoundFeed, AutoCloseable {
    private final Notices notices;
    private final Executor phone;
    private final Runnable onOpened;
    private final BackgroundWorker opener;
    private volatile @Nullable BackingTrack track;
    private @Nullable Object awaitedFile;
    private boolean looping;
    private double level = 1;

    /** Belongs to the thread that reads. It trails {@link #track} while the last one fades out. */
    private @Nullable BackingTrack sounding;

    public Player(Notices notices, Executor phone, Runnable onOpened) {
        this.notices = notices;
        this.phone = phone;
        this.onOpened = onOpened;
        opener = new BackgroundWorker("track-opener", phone);
    }

    public Optional<PlayerState> state() {
        return Optional.ofNullable(track).map(BackingTrack::state);
    }

    public boolean isPlaying() {
        return state().filter(now -> !now.paused()).isPresent();
    }

    /** Closes the file with no fade, which the next call would get. */
    public void callEnded() {
        Optional.ofNullable(track).ifPresent(BackingTrack::cutOff);
        stop();
    }

    /** {@code reply} is called on the phone's thread, and for a file only once that has opened. */
    public void run(PlayerAction action, Consumer<Result> reply) {
        if (action instanceof PlayerAction.Open open) {
            open(open.file(), reply);
        } else {
            reply.accept(apply(action));
        }
    }

    public void stop() {
        awaitedFile = null;
        replace(null);
    }

    /** Tells of whatever decoding has come across. */
    public void check() {
        Optional.ofNullable(track).flatMap(Player::remark).ifPresent(message -> notices.post(Topic.PLAYING, message));
    }

    @Override
    public int read(short[] sound, int frames) {
        BackingTrack next = track;
        int count = sounding == null ? 0 : sounding.read(sound, frames);
        if (count < frames) {
            sounding = next;
        }
        return count;
    }

    private Result apply(PlayerAction action) {
        BackingTrack present = track;
        if (action instanceof PlayerAction.Loop loop) {
            looping = loop.on();
        } else if (action instanceof PlayerAction.SetLevel set) {
            if (!(set.gain() >= 0 && set.gain() <= PlayerAction.MAX_LEVEL)) {
                return new Result.Refused(MessageCode.BAD_TRACK_LEVEL.with());
            }
            level = set.gain();
        } else if (action instanceof PlayerAction.Close) {
            stop();
        } else if (present == null) {
            return new Result.Refused(MessageCode.NO_TRACK.with());
        } else if (action instanceof PlayerAction.Pause pause) {
            present.pause(pause.on());
        } else if (action instanceof PlayerAction.Seek seek) {
            return seek(present, seek.seconds());
        } else {
            return new Result.Done(List.of(describe(present.state())));
        }
        Optional.ofNullable(track).ifPresent(this::configure);
        return Result.DONE;
    }

    private static Result seek(BackingTrack present, double seconds) {
        boolean lengthKnown = present.spool().isWhole();
        double length = present.state().lengthSeconds();
        if (!(seconds >= 0) || (lengthKnown && seconds > length)) {
            return new Result.Refused(MessageCode.BEYOND_TRACK.with(time(length)));
        }
        present.seek(seconds);
        return Result.DONE;
    }

    /** What is playing goes on until the file has opened. */
    private void open(Path file, Consumer<Result> reply) {
        Object request = new Object();
        awaitedFile = request;
        opener.run(() -> {
            try {
                BackingTrack opened = BackingTrack.open(file);
                phone.execute(() -> reply.accept(begin(request, opened)));
            } catch (IOException e) {
                phone.execute(() -> reply.accept(new Result.Refused(MessageCode.FILE_FAILED.with(e.getMessage()))));
            }
        });
    }

    private Result begin(Object request, BackingTrack opened) {
        if (request.equals(awaitedFile)) {
            notices.clear(Topic.PLAYING);
            configure(opened);
            replace(opened);
            onOpened.run();
        } else {
            opened.close();
        }
        return Result.DONE;
    }

    private void configure(BackingTrack present) {
        present.loop(looping);
        present.setLevel(level);
    }

    private void replace(@Nullable BackingTrack next) {
        BackingTrack last = track;
        track = next;
        if (last != null) {
            last.close();
        }
    }

    private static Optional<Message> remark(BackingTrack present) {
        Spool spool = present.spool();
        if (present.problem().isPresent()) {
            return present.problem().map(MessageCode.FILE_FAILED::with);
        } else if (spool.isFull()) {
            return Optional.of(MessageCode.TRACK_TOO_LONG.with(Spool.MAX_HOURS));
        }
        return Optional.of(String.join("; ", spool.notices()))
                .filter(text -> !text.isEmpty())
                .map(MessageCode.ABOUT_FILE::with);
    }

    private static Message describe(PlayerState now) {
        MessageCode code = now.paused() ? MessageCode.TRACK_PAUSED : MessageCode.TRACK_PLAYING;
        return code.with(
                now.name(),
                time(now.seconds()),
                time(now.lengthSeconds()),
                Math.round(100 * now.level()),
                now.looping() ? "on" : "off");
    }

    private static String time(double seconds) {
        long tenths = (long) (10 * seconds);
        return String.format(Locale.ROOT, "%d:%02d.%d", tenths / 600, tenths / 10 % 60, tenths % 10);
    }

    @Override
    public void close() {
        stop();
        opener.abandon();
    }
}
