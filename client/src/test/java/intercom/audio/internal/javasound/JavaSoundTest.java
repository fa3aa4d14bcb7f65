package intercom.audio.internal.javasound;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import intercom.audio.Direction;
import intercom.audio.SoundSystem;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.function.Predicate;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.LineUnavailableException;
import javax.sound.sampled.Mixer;
import javax.sound.sampled.TargetDataLine;
import org.junit.jupiter.api.Test;

class JavaSoundTest {
    private static <T> T fake(Class<T> type, InvocationHandler behaviour) {
        return type.cast(
                Proxy.newProxyInstance(JavaSoundTest.class.getClassLoader(), new Class<?>[] {type}, behaviour));
    }

    private static Mixer microphone(String name, Predicate<AudioFormat> accepts) {
        int[] bufferBytes = new int[1];
        TargetDataLine line = fake(TargetDataLine.class, (self, method, args) -> {
            if (method.getName().equals("open")) {
                if (!accepts.test((AudioFormat) args[0])) {
                    throw new LineUnavailableException("format not supported");
                }
                bufferBytes[0] = (int) args[1];
            }
            return method.getName().equals("getBufferSize") ? bufferBytes[0] : null;
        });
        return fake(Mixer.class, (self, method, args) -> switch (method.getName()) {
            case "getMixerInfo" -> new Mixer.Info(name, "", "", "") {};
            case "isLineSupported" -> args[0].toString().contains("TargetDataLine");
            default -> line;
        });
    }

    private final SoundSystem system = new JavaSound(
            () -> List.of(
                    microphone("Built-in", format -> true),
                    microphone("USB Headset", format -> format.getChannels() == 1 && format.getSampleRate() == 16_000),
                    microphone("USB", format -> false)),
            Driver.ALSA,
            System::nanoTime,
            () -> 0);

    @Test
    void theDefaultDeviceOpensInTheCallsOwnFormatAndTheSizeAskedFor() throws IOException {
        SoundSystem.Line line = system.open(Direction.INPUT, SoundSystem.DEFAULT, 256);
        assertThat(List.of(line.rate(), line.channels(), line.sizeFrames())).containsExactly(48_000, 2, 256);
    }

    @Test
    void partOfANameFindsADeviceAndOtherFormatsAreTried() throws IOException {
        SoundSystem.Line line = system.open(Direction.INPUT, "headset", 768);
        assertThat(List.of(line.rate(), line.channels(), line.sizeFrames())).containsExactly(16_000, 1, 256);
    }

    @Test
    void aDeviceThatRefusesEverythingMayBeBusy() {
        assertThatThrownBy(() -> system.open(Direction.INPUT, "USB", 256))
                .hasMessageContainingAll("\"USB\"", "another program is using it", "format");
    }

    @Test
    void aDeviceThatReturnsWithANewIdRenewsTheJdksList() throws ReflectiveOperationException {
        Constructor<?> info = Class.forName("com.sun.media.sound.DirectAudioDeviceProvider$DirectAudioDeviceInfo")
                .getDeclaredConstructors()[0];
        info.setAccessible(true);
        Object known = info.newInstance(1, 73, -1, "Headset", "", "", "");
        assertThat(Mixers.isSame(known, info.newInstance(1, 73, -1, "Headset", "", "", "")))
                .isTrue();
        assertThat(Mixers.isSame(known, info.newInstance(1, 81, -1, "Headset", "", "", "")))
                .isFalse();
        assertThat(Mixers.isSame(known, info.newInstance(1, 73, -1, "Webcam", "", "", "")))
                .isFalse();
    }

    @Test
    void missingDevicesAreNamed() {
        assertThatThrownBy(() -> system.open(Direction.INPUT, "Webcam", 256))
                .hasMessage("The microphone \"Webcam\" is not connected.");
        assertThatThrownBy(() -> system.open(Direction.OUTPUT, SoundSystem.DEFAULT, 256))
                .hasMessage("No loudspeaker was found.");
    }
}
