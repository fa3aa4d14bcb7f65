package intercom.call.internal.leg;

import static org.assertj.core.api.Assertions.assertThat;

import intercom.codec.CodecText;
import intercom.media.MediaSettings;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ChangeLabelsTest {
    private static List<String> labels(Map<String, String> from, Map<String, String> change) {
        MediaSettings before = MediaSettings.DEFAULT.withCodec(CodecText.apply(MediaSettings.DEFAULT.codec(), from));
        return ChangeLabels.between(before, before.withCodec(CodecText.apply(before.codec(), change)));
    }

    @Test
    void aChangeIsNamedForWhatWasChosenAndNotForWhatCameWithIt() {
        assertThat(labels(Map.of(), Map.of("wavelet", "haar"))).containsExactly("wavelet haar");
        assertThat(labels(Map.of(), Map.of("levels", "3"))).containsExactly("levels 3");
        assertThat(labels(Map.of("wavelet", "haar"), Map.of("wavelet", "db20"))).containsExactly("wavelet db20");
        assertThat(labels(Map.of("wavelet", "db4", "stereo", "none"), Map.of("lossless", "on")))
                .containsExactly("lossless on");
    }

    @Test
    void separateChangesAreEachNamed() {
        assertThat(labels(Map.of(), Map.of("wavelet", "haar", "levels", "2")))
                .containsExactly("wavelet haar", "levels 2");
        assertThat(labels(Map.of(), Map.of())).isEmpty();
    }
}
