package intercom.ui.internal.dashboard;

import intercom.codec.CodecSettings;
import intercom.codec.Rate;
import intercom.media.MediaSample;
import intercom.ui.internal.model.Setting;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;

/** The codec as it really runs. To fit a thin link, chunks can be longer and the bitrate lower than the user chose. */
final class SentCodec {
    /** The automatic bitrate is always probing, and steps smaller than this are not worth telling. */
    private static final double NOTABLE_SHARE = 0.1;

    private final Setting<CodecSettings> chosen;
    private final ObjectProperty<CodecSettings> sent;

    /** The samples of the moment after a change still show what was before it. */
    private boolean justChanged;

    SentCodec(Setting<CodecSettings> chosen) {
        this.chosen = chosen;
        sent = new SimpleObjectProperty<>(chosen.get());
        chosen.value().subscribe(now -> {
            justChanged = true;
            sent.set(now);
        });
    }

    ObservableValue<CodecSettings> value() {
        return sent;
    }

    boolean hasGrown() {
        return sent.get().chunkFrames() > chosen.get().chunkFrames();
    }

    boolean isLowered() {
        return !sent.get().rate().equals(chosen.get().rate());
    }

    /** Other settings than those chosen, as they would run on this link. */
    CodecSettings fitted(CodecSettings other) {
        return other.withChunkFrames(sent.get().chunkFrames())
                .withRate(sent.get().rate());
    }

    void follow(MediaSample sample) {
        if (justChanged) {
            justChanged = false;
        } else if (chosen.get().rate() instanceof Rate.Bitrate ceiling && sample.targetKbps() > 0) {
            int shown = sent.get().rate() instanceof Rate.Bitrate before ? before.kbps() : ceiling.kbps();
            int kbps = (int) sample.targetKbps();
            CodecSettings next = chosen.get()
                    .withChunkFrames(Math.max(
                            chosen.get().chunkFrames(), sample.sentFraming().chunkFrames()))
                    .withBitrate(isNear(kbps, ceiling.kbps()) ? ceiling.kbps() : isNear(kbps, shown) ? shown : kbps);
            if (!next.equals(sent.get())) {
                sent.set(next);
            }
        }
    }

    private static boolean isNear(int kbps, int other) {
        return Math.abs(kbps - other) <= NOTABLE_SHARE * other;
    }
}
