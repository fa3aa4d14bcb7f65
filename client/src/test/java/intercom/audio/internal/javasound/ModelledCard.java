package intercom.audio.internal.javasound;

import static org.assertj.core.api.Assertions.assertThat;

import intercom.audio.Sound;
import intercom.audio.SoundSystem;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import javax.sound.sampled.Mixer;
import javax.sound.sampled.SourceDataLine;
import javax.sound.sampled.TargetDataLine;

/**
 * A card with a period of its own, behind Java Sound as the JDK's sources have it on Windows and macOS, on a simulated
 * clock. Every frame carries its own number, so that loss and delay can be read from the sound.
 */
final class ModelledCard {
    private static final long SERVICE_NANOS = 400_000_000;

    private final Driver driver;
    private final int periodFrames;
    private final double leadMs;

    long nowNanos;
    /** Frames that the card had no room for, or had to play as silence. */
    long lostFrames;
    /** When the first frame of the last write will be heard. */
    double heardAtMs;

    private int sizeFrames;
    private long periods;
    private long queued;
    private long nextFrame;
    private boolean playing;
    private long blockedUntilNanos;

    /** Played sound is heard {@code leadMs} after the card fetches it. */
    ModelledCard(Driver driver, int periodFrames, double leadMs) {
        this.driver = driver;
        this.periodFrames = periodFrames;
        this.leadMs = leadMs;
    }

    SoundSystem system() {
        Object line =
                fake(new Class<?>[] {TargetDataLine.class}, (self, method, args) -> capture(method.getName(), args));
        Object output =
                fake(new Class<?>[] {SourceDataLine.class}, (self, method, args) -> play(method.getName(), args));
        Mixer mixer = (Mixer) fake(new Class<?>[] {Mixer.class}, (self, method, args) -> switch (method.getName()) {
            case "getMixerInfo" -> new Mixer.Info("Card", "", "", "") {};
            case "isLineSupported" -> true;
            default -> args[0].toString().contains("TargetDataLine") ? line : output;
        });
        return new JavaSound(() -> List.of(mixer), driver, () -> nowNanos, () -> 0);
    }

    static int numberOf(short[] sound, int frame) {
        return (sound[2 * frame] & 0xFFFF) | (sound[2 * frame + 1] << 16);
    }

    private Object capture(String call, Object[] args) {
        for (; periodEndNanos() <= nowNanos; periods++) {
            long overflow = Math.max(0, queued + periodFrames - sizeFrames);
            lostFrames += overflow;
            nextFrame += overflow;
            queued += periodFrames - overflow;
        }
        if (call.equals("read")) {
            ByteBuffer bytes =
                    ByteBuffer.wrap((byte[]) args[0], 0, (int) args[2]).order(ByteOrder.LITTLE_ENDIAN);
            for (; bytes.hasRemaining(); queued--) {
                bytes.putInt((int) nextFrame++);
            }
            return args[2];
        }
        return call.equals("available") ? (Object) (int) (4 * queued) : common(call, args);
    }

    private Object play(String call, Object[] args) {
        for (; periodEndNanos() <= nowNanos; periods++) {
            long lacking = Math.max(0, periodFrames - queued);
            lostFrames += lacking;
            queued -= periodFrames - lacking;
            if (lacking > 0 && playing && driver == Driver.DIRECT_SOUND) {
                playing = false;
                blockedUntilNanos = (periodEndNanos() / SERVICE_NANOS + 1) * SERVICE_NANOS;
            }
        }
        int room = nowNanos < blockedUntilNanos ? 0 : (int) (sizeFrames - queued);
        switch (call) {
            case "available" -> {
                return 4 * room;
            }
            case "write" -> {
                assertThat((int) args[2] / 4).as("a write that would block").isLessThanOrEqualTo(room);
                heardAtMs = periodEndNanos() / 1e6 + Sound.toMs((double) queued) + leadMs;
                queued += (int) args[2] / 4;
                playing = true;
                return args[2];
            }
            case "flush" -> {
                queued = 0;
                blockedUntilNanos = 0;
                return null;
            }
            default -> {
                return common(call, args);
            }
        }
    }

    private Object common(String call, Object[] args) {
        if (call.equals("open")) {
            sizeFrames = (int) args[1] / 4;
        }
        return call.equals("getBufferSize") ? 4 * sizeFrames : null;
    }

    private long periodEndNanos() {
        return (periods + 1) * periodFrames * 1_000_000_000L / Sound.RATE;
    }

    private static Object fake(Class<?>[] types, InvocationHandler behaviour) {
        return Proxy.newProxyInstance(ModelledCard.class.getClassLoader(), types, behaviour);
    }
}
