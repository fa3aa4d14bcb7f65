package intercom.ui.internal.dashboard;

import static intercom.codec.CodecSettings.DEFAULT;
import static org.assertj.core.api.Assertions.assertThat;

import intercom.codec.Rate;
import intercom.wavelet.Overlap;
import org.junit.jupiter.api.Test;

class BitrateCardTest {
    @Test
    void theNoteGivesTheDelayThatTheSliderTraded() {
        assertThat(BitrateCard.explain(DEFAULT.withBitrate(64))).contains("add 5.3");
        assertThat(BitrateCard.explain(DEFAULT.withBitrate(32))).contains("add 16");
        assertThat(BitrateCard.explain(DEFAULT.withBitrate(32).withOverlap(Overlap.FULL)))
                .contains("add 48");
    }

    @Test
    void nothingIsTradedAtHighRatesOrWithANamedChunk() {
        assertThat(BitrateCard.explain(DEFAULT)).doesNotContain("ms");
        assertThat(BitrateCard.explain(DEFAULT.withRate(Rate.LOSSLESS))).doesNotContain("ms");
        assertThat(BitrateCard.explain(DEFAULT.withBitrate(32).withChunkFrames(1024)))
                .doesNotContain("ms");
    }
}
