package intercom.audio.file;

import com.jcraft.jogg.Packet;
import com.jcraft.jogg.Page;
import com.jcraft.jogg.StreamState;
import com.jcraft.jorbis.Block;
import com.jcraft.jorbis.Comment;
import com.jcraft.jorbis.DspState;
import com.jcraft.jorbis.Info;
import intercom.internal.Pcm16;
import java.io.IOException;
import java.util.Arrays;

/** JOrbis, given the pages of one Vorbis stream. */
final class VorbisStream {
    /** Room for a cover picture among the tags. */
    private static final int MAX_PACKET_BYTES = 16 << 20;

    private static final int MAX_BLOCK_BITS = 13;
    private static final int BLOCK_SIZES_OFFSET = 28;

    /** For each count of channels, where WAV has each of Vorbis's. */
    private static final String[] WAV_ORDER = {"0", "01", "021", "0123", "02134", "021453", "0215643", "02167453"};

    private final Input input;
    private final int serial;
    private final StreamState packets = new StreamState();
    private final Packet packet = new Packet();
    private final Info info = new Info();
    private final DspState synthesis = new DspState();
    private final Block block = new Block(synthesis);
    private final Layout layout;
    private short[] samples = new short[0];
    private int frames;
    private int pendingBytes;
    private boolean damaged;

    /** Reads the three headers, of which {@code first} has the first. */
    VorbisStream(Input input, Page first, OggPages pages) throws IOException {
        this.input = input;
        serial = first.serialno();
        packets.init(serial);
        try {
            add(first);
            layout = readHeaders(pages);
        } catch (RuntimeException damage) {
            throw badHeader();
        }
    }

    Layout layout() {
        return layout;
    }

    boolean owns(Page page) {
        return page.serialno() == serial;
    }

    /** Those of the last page, interleaved in WAV's order. */
    short[] samples() {
        return samples;
    }

    /** Whether sound was lost in the last page, or before it. */
    boolean wasDamaged() {
        return damaged;
    }

    /** Returns the count of frames that the page completes. */
    int decode(Page page) throws IOException {
        frames = 0;
        damaged = false;
        try {
            add(page);
            for (int found = packets.packetout(packet); found != 0; found = packets.packetout(packet)) {
                pendingBytes = 0;
                damaged |= found < 0 || !decodePacket();
            }
        } catch (RuntimeException damage) {
            damaged = true;
        }
        return frames;
    }

    private boolean decodePacket() {
        if (packet.bytes == 0) {
            return true;
        }
        // The track cuts the end itself, since JOrbis does not when all the sound is in one page.
        packet.e_o_s = 0;
        try {
            if (block.synthesis(packet) != 0) {
                return false;
            }
        } catch (RuntimeException damage) {
            return false;
        }
        synthesis.synthesis_blockin(block);
        collect();
        return true;
    }

    private void collect() {
        int channels = layout.channels();
        float[][][] sound = new float[1][][];
        int[] starts = new int[channels];
        int count = synthesis.synthesis_pcmout(sound, starts);
        if (samples.length < (frames + count) * channels) {
            samples = Arrays.copyOf(samples, 2 * (frames + count) * channels);
        }
        for (int channel = 0; channel < channels; channel++) {
            int at = frames * channels + WAV_ORDER[channels - 1].charAt(channel) - '0';
            for (int i = 0; i < count; i++) {
                samples[at + i * channels] = Pcm16.round(32_768 * sound[0][channel][starts[channel] + i]);
            }
        }
        synthesis.synthesis_read(count);
        frames += count;
    }

    private Layout readHeaders(OggPages pages) throws IOException {
        // The tags are of no use here, so JOrbis is told that it has read them.
        Comment tags = new Comment();
        tags.vendor = new byte[1];
        nextHeader(pages);
        int longBlockBits = packet.packet_base[packet.packet + BLOCK_SIZES_OFFSET] >> 4 & 15;
        if (info.synthesis_headerin(tags, packet) != 0 || longBlockBits > MAX_BLOCK_BITS) {
            throw badHeader();
        } else if (info.channels > WAV_ORDER.length) {
            throw input.unsupported("Ogg Vorbis with " + info.channels + " channels");
        }
        nextHeader(pages);
        nextHeader(pages);
        VorbisSetup.check(packet);
        if (packet.packet_base[packet.packet] != 5 || info.synthesis_headerin(tags, packet) != 0) {
            // JOrbis refuses what the reference encoder writes for 5.1 at its lower qualities.
            throw info.channels > 2 ? input.unsupported("a kind of surround Ogg Vorbis") : badHeader();
        }
        synthesis.synthesis_init(info);
        return Layout.checked(input, info.rate, info.channels, 0);
    }

    private void nextHeader(OggPages pages) throws IOException {
        for (int found = packets.packetout(packet); found != 1; found = packets.packetout(packet)) {
            if (found < 0) {
                throw badHeader();
            }
            Page page = pages.next().orElseThrow(this::badHeader);
            if (owns(page)) {
                add(page);
            }
        }
        pendingBytes = 0;
    }

    private void add(Page page) throws IOException {
        pendingBytes += page.body_len;
        if (pendingBytes > MAX_PACKET_BYTES) {
            throw input.damaged("one of its packets is larger than " + (MAX_PACKET_BYTES >> 20) + " MiB");
        }
        packets.pagein(page);
    }

    private UnsupportedAudioException badHeader() {
        return input.damaged("its Vorbis headers are incomplete or make no sense");
    }
}
