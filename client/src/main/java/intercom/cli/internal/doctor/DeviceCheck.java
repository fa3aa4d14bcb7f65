package intercom.cli.internal.doctor;

import intercom.audio.Direction;
import intercom.audio.SoundEngine;
import intercom.audio.SoundSettings;
import intercom.audio.SoundSystem;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;

/**
 * Opens the loudspeaker as a call would, and plays silence.
 *
 * @param listen whether the microphone is opened too, or only looked for
 */
public record DeviceCheck(SoundSystem system, SoundSettings settings, boolean listen) {
    /** Longer than any back end takes to give up. */
    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(15);

    private static final long POLL_MS = 20;

    public void run(Checkup checkup) throws InterruptedException {
        try (SoundEngine engine = new SoundEngine(system)) {
            if (!settings.output().equals(SoundSystem.NONE) && opens(engine, Direction.OUTPUT, checkup)) {
                checkup.ok(
                        Direction.OUTPUT.device(),
                        "It opens. Outputs listed: "
                                + system.devices(Direction.OUTPUT).size() + ".");
            }
            if (!settings.input().equals(SoundSystem.NONE)) {
                if (listen) {
                    listenTo(engine, checkup);
                } else {
                    lookForMicrophone(checkup);
                }
            }
        }
    }

    private void lookForMicrophone(Checkup checkup) {
        String topic = Direction.INPUT.device();
        boolean found = settings.input().equals(SoundSystem.DEFAULT)
                ? system.devices(Direction.INPUT).stream().anyMatch(name -> !name.startsWith("Monitor of "))
                : system.find(Direction.INPUT, settings.input()).isPresent();
        if (found) {
            checkup.ok(topic, "It is listed, and was not opened; --microphone also listens to it.");
        } else {
            checkup.fail(topic, "It was not found.", remedy(Direction.INPUT));
        }
    }

    private void listenTo(SoundEngine engine, Checkup checkup) throws InterruptedException {
        String topic = Direction.INPUT.device();
        checkup.note(topic, "Listening now, for a few seconds at most. Nothing is kept or sent.");
        AtomicBoolean heard = new AtomicBoolean();
        engine.gate(true, false);
        engine.tapInput((sound, frames, nowNanos) -> {
            for (int i = 0; i < 2 * frames; i++) {
                if (sound[i] != 0) {
                    heard.set(true);
                }
            }
        });
        if (!opens(engine, Direction.INPUT, checkup)) {
            return;
        }
        await(() -> heard.get() || engine.microphoneGivesZeros());
        if (heard.get()) {
            checkup.ok(topic, "It opens, and gives sound.");
        } else {
            checkup.fail(
                    topic,
                    "It opens, but gives only silence.",
                    "Unmute it, and allow it for Intercom in the system's privacy settings.");
        }
    }

    private boolean opens(SoundEngine engine, Direction direction, Checkup checkup) throws InterruptedException {
        engine.update(settings, direction == Direction.INPUT, direction == Direction.OUTPUT);
        await(() -> engine.isOpen(direction) || engine.problem(direction).isPresent());
        if (!engine.isOpen(direction)) {
            String problem = withoutName(engine.problem(direction)).orElse("The sound system does not answer.");
            checkup.failWith(direction.device(), problem, remedy(direction));
            return false;
        }
        withoutName(engine.fallback()).ifPresent(why -> checkup.note(direction.device(), why));
        return true;
    }

    private static String remedy(Direction direction) {
        return "Plug it in, close programs that hold it, or pick another from 'intercom devices' with "
                + (direction == Direction.INPUT ? "--input" : "--output") + ". If none is needed, give none.";
    }

    /** A headset is often named after its owner. */
    private static Optional<String> withoutName(Optional<String> sentence) {
        return sentence.map(text -> text.replaceAll("(?s) \".*\"", ""));
    }

    private static void await(BooleanSupplier done) throws InterruptedException {
        for (long startNanos = System.nanoTime();
                !done.getAsBoolean() && System.nanoTime() - startNanos < PATIENCE_NANOS; ) {
            Thread.sleep(POLL_MS);
        }
    }
}
