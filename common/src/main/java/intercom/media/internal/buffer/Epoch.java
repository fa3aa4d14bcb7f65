package intercom.media.internal.buffer;

import intercom.codec.Decoder;
import intercom.codec.Framing;
import intercom.media.MediaSample;
import intercom.media.internal.timeline.Time;
import intercom.wavelet.Bands;
import java.util.List;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;

/** The decoder for the run of chunks that one of the peer's encoders made. */
public final class Epoch {
    public final int number;
    public final Framing framing;
    public final Decoder decoder;
    public final int chunkFrames;
    public final int delayFrames;
    private final Bands bands;
    private final AtomicIntegerArray bandBits;

    Epoch(int number, Framing framing) {
        this.number = number;
        this.framing = framing;
        decoder = new Decoder(framing);
        chunkFrames = framing.chunkFrames();
        delayFrames = framing.delayFrames();
        bands = decoder.bands();
        bandBits = new AtomicIntegerArray(bands.count());
    }

    /** How far the first frame that a chunk decodes to lies behind the last frame that went into it. */
    public int latencyFrames() {
        return chunkFrames + delayFrames;
    }

    public boolean decode(byte[] payload, int length, short[] sound) {
        boolean decoded = decoder.decode(payload, length, sound);
        for (int band = 0; decoded && band < bandBits.length(); band++) {
            bandBits.lazySet(band, decoder.bandBits(band));
        }
        return decoded;
    }

    /** May be called from any thread. */
    public List<MediaSample.Band> bands() {
        return IntStream.range(0, bands.count())
                .mapToObj(band -> new MediaSample.Band(
                        bands.lowHz(band, Time.FRAMES_PER_SECOND),
                        bands.highHz(band, Time.FRAMES_PER_SECOND),
                        bandBits.get(band)))
                .toList();
    }
}
