package intercom.call.internal.sound;

import intercom.audio.Direction;
import intercom.audio.SoundEngine;
import intercom.audio.SoundSettings;
import intercom.audio.SoundSystem;
import intercom.call.Notice.Topic;
import intercom.call.PhoneState.DeviceNames;
import intercom.call.internal.support.BackgroundWorker;
import intercom.call.internal.support.Notices;
import intercom.codec.Rate;
import intercom.internal.message.Message;
import intercom.internal.message.MessageCode;
import intercom.settings.Settings;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** Opens, lists and measures the devices away from the phone's thread, and tells the user what is wrong with them. */
public final class SoundDevices {
    /** Which devices are to run. */
    record Demand(
            SoundSettings settings, String user, boolean input, boolean output, boolean unhurried, boolean speech) {}

    /** That of the preset {@code balanced}. */
    private static final int MOST_SPEECH_KBPS = 192;

    private final SoundEngine engine;
    private final BackgroundWorker worker;
    private final Notices notices;
    private volatile DeviceNames names = new DeviceNames(List.of(), List.of());
    private volatile boolean measuring;
    private Demand demand = new Demand(SoundSettings.NO_DEVICES, "", false, false, false, false);

    SoundDevices(SoundEngine engine, BackgroundWorker worker, Notices notices) {
        this.engine = engine;
        this.worker = worker;
        this.notices = notices;
    }

    /** Whoever sends a file, or pays for more than the usual bitrate, is taken to want music's quality. */
    static boolean isSpeech(Settings settings) {
        return !settings.sound().input().equals(SoundSystem.NONE)
                && settings.media().codec().rate() instanceof Rate.Bitrate bitrate
                && bitrate.kbps() <= MOST_SPEECH_KBPS;
    }

    public DeviceNames names() {
        return names;
    }

    public void refreshNames() {
        worker.run(() -> names = new DeviceNames(engine.devices(Direction.INPUT), engine.devices(Direction.OUTPUT)));
    }

    void ask(Demand next) {
        if (!next.equals(demand)) {
            boolean otherBackend =
                    next.settings().backend() != demand.settings().backend();
            demand = next;
            updateEngine();
            if (otherBackend) {
                refreshNames();
            }
        }
    }

    /** Lets the engine follow the devices' comings and goings. */
    void tick() {
        if (worker.isIdle()) {
            updateEngine();
        }
    }

    void measure() {
        if (!measuring) {
            measuring = true;
            notices.post(Topic.MEASUREMENT, MessageCode.MEASURING.with());
            SoundSettings chosen = demand.settings();
            worker.ask(() -> measure(chosen), result -> {
                measuring = false;
                notices.post(Topic.MEASUREMENT, result);
                updateEngine();
            });
        }
    }

    void stopMeasuring() {
        measuring = false;
    }

    void tellOfProblems(boolean inCall, boolean hearsSelf) {
        MessageCode missing = inCall ? MessageCode.DEVICE_MISSING_IN_CALL : MessageCode.DEVICE_MISSING;
        notices.postWhile(
                Topic.MICROPHONE,
                engine.microphoneGivesZeros()
                        ? Optional.of(MessageCode.MICROPHONE_SILENT.with())
                        : engine.problem(Direction.INPUT).map(missing::with));
        notices.postWhile(Topic.LOUDSPEAKER, engine.problem(Direction.OUTPUT).map(missing::with));
        notices.postWhile(Topic.ECHO_CANCELLER, echoProblem(hearsSelf).map(MessageCode::with));
        notices.postWhile(Topic.SOUND_SYSTEM, engine.fallback().map(MessageCode.OTHER_SOUND_SYSTEM::with));
    }

    void close() {
        worker.run(engine::close);
        worker.close();
    }

    private Optional<MessageCode> echoProblem(boolean hearsSelf) {
        if (engine.echoClipsMicrophone()) {
            return Optional.of(MessageCode.LOUDSPEAKER_TOO_LOUD);
        }
        return hearsSelf && engine.microphoneHearsLoudspeaker()
                ? Optional.of(MessageCode.SELF_NEEDS_HEADPHONES)
                : Optional.empty();
    }

    private Message measure(SoundSettings chosen) {
        try {
            return MessageCode.MEASURED.with(
                    engine.measureDelay(chosen, () -> measuring).describe());
        } catch (IOException e) {
            return MessageCode.MEASURING_FAILED.with(e.getMessage());
        }
    }

    private void updateEngine() {
        Demand now = demand;
        worker.run(() -> {
            engine.setUser(now.user());
            engine.setUnhurried(now.unhurried());
            engine.setSpeech(now.speech());
            engine.update(now.settings(), now.input(), now.output());
        });
    }
}
