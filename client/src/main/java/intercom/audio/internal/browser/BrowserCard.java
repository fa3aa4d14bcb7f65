package intercom.audio.internal.browser;

import intercom.audio.Direction;
import intercom.audio.Sound;
import intercom.audio.SoundStage;
import intercom.audio.SoundSystem;
import intercom.audio.internal.device.Backend;
import intercom.audio.internal.device.DeviceRequest;
import intercom.audio.internal.device.Health;
import intercom.audio.internal.device.OpenPort;
import intercom.net.internal.line.Line;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A browser's microphone and loudspeaker. It outlasts the connections to its page, and a device is there only while a
 * page says that it works. The page is asked to turn its microphone on for as long as that is open, or being opened.
 */
public final class BrowserCard implements SoundSystem {
    private static final String NAME = "phone";

    /** A browser starts a microphone within this, unless it asks its user first. */
    private static final long PATIENCE_NANOS = TimeUnit.MILLISECONDS.toNanos(1500);

    /** Longer than the pause before the next attempt, so that the page asks its user only once. */
    private static final long STILL_WANTED_NANOS = TimeUnit.SECONDS.toNanos(1);

    /** What a page last said of its devices. Each delay includes the way between page and host. */
    record Report(boolean microphone, boolean loudspeaker, double captureMs, double playbackMs) {
        static final Report ABSENT = new Report(false, false, 0, 0);

        boolean works(Direction direction) {
            return direction == Direction.INPUT ? microphone : loudspeaker;
        }
    }

    private final long originNanos = System.nanoTime();
    private volatile @Nullable BrowserLink link;
    private volatile @Nullable BrowserMicrophone microphone;
    private volatile Report report = Report.ABSENT;
    private long wantedUntilNanos = originNanos;

    /** The new link takes the place of any other. {@code outlet} must not block. */
    public synchronized BrowserLink connect(Consumer<ByteBuffer> outlet) {
        BrowserLink next = new BrowserLink(this, outlet, System.nanoTime());
        link = next;
        report = Report.ABSENT;
        tellWish();
        return next;
    }

    public synchronized void disconnect() {
        link = null;
        report = Report.ABSENT;
    }

    public Backend backend() {
        return new Backend() {
            @Override
            public List<String> devices(Direction direction) {
                return BrowserCard.this.devices(direction);
            }

            @Override
            public Optional<String> find(Direction direction, String choice) {
                return BrowserCard.this.find(direction, choice);
            }

            @Override
            public OpenPort open(DeviceRequest request, Sizer sizer, SoundStage stage) throws IOException {
                return openPort(request.direction(), stage);
            }

            @Override
            public boolean isBridgingGap() {
                BrowserMicrophone open = microphone;
                return open != null && open.isStandingIn();
            }
        };
    }

    @Override
    public List<String> devices(Direction direction) {
        return List.of(NAME);
    }

    @Override
    public Line open(Direction direction, String choice, int sizeFrames) throws IOException {
        throw new IOException("A phone's " + direction.device() + " serves only its calls.");
    }

    Report report() {
        return report;
    }

    Health health(Direction direction) {
        return report.works(direction) ? Health.RUNNING : Health.LOST;
    }

    synchronized void take(BrowserLink from, Report next) {
        if (from == link) {
            report = next;
            tellWish();
            notifyAll();
        }
    }

    void hear(BrowserLink from, long position, short[] sound, int frames, long nowNanos) {
        BrowserMicrophone open = microphone;
        if (from == link && open != null) {
            open.receive(position, sound, frames, nowNanos);
        }
    }

    void play(long position, short[] sound, int frames) {
        BrowserLink present = link;
        if (present != null) {
            present.play(position, sound, frames);
        }
    }

    synchronized void release(BrowserMicrophone closed) {
        if (microphone == closed) {
            microphone = null;
            report = new Report(false, report.loudspeaker(), report.captureMs(), report.playbackMs());
            tellWish();
        }
    }

    private synchronized OpenPort openPort(Direction direction, SoundStage stage) throws IOException {
        long deadlineNanos = System.nanoTime() + PATIENCE_NANOS;
        if (direction == Direction.INPUT) {
            wantedUntilNanos = deadlineNanos + STILL_WANTED_NANOS;
            tellWish();
        }
        await(direction, deadlineNanos);
        long nowNanos = System.nanoTime();
        if (direction == Direction.OUTPUT) {
            return new BrowserLoudspeaker(this, (long) ((nowNanos - originNanos) / 1e9 * Sound.RATE));
        }
        BrowserMicrophone opened = new BrowserMicrophone(this, stage, nowNanos);
        microphone = opened;
        wantedUntilNanos = nowNanos;
        return opened;
    }

    private void await(Direction direction, long deadlineNanos) throws IOException {
        try {
            while (!report.works(direction)) {
                long leftNanos = deadlineNanos - System.nanoTime();
                if (leftNanos <= 0 || link == null) {
                    throw new IOException("The phone's " + direction.device() + " is not on.");
                }
                TimeUnit.NANOSECONDS.timedWait(this, leftNanos);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException("The phone's " + direction.device() + " was not waited for.", e);
        }
    }

    private void tellWish() {
        BrowserLink present = link;
        if (present != null) {
            present.wantMicrophone(microphone != null || wantedUntilNanos - System.nanoTime() > 0);
        }
    }
}
