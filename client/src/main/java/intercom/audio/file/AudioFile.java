package intercom.audio.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import intercom.audio.ChannelChoice;
import intercom.audio.InputChannels;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.OptionalLong;

/**
 * Opens WAV, FLAC, MP3, Ogg Vorbis, AIFF and AU, known by their content. The path may be a pipe, or "-" for standard input.
 * Every exception's message is a line for the user.
 */
public final class AudioFile {
    private static final int SIGNATURE_BYTES = 40;
    private static final int ID3_HEADER_BYTES = 10;

    private AudioFile() {}

    /** Opens the sound at its own rate. */
    public static AudioReader open(Path file) throws IOException {
        return open(Input.open(file));
    }

    /** Opens the sound at the given rate, resampling if need be. */
    public static AudioReader open(Path file, int sampleRate) throws IOException {
        return openChannels(file, sampleRate, ChannelChoice.USUAL, InputChannels.STEREO);
    }

    /** Opens the chosen channels at the given rate, and of those the given sides. */
    public static AudioReader openChannels(Path file, int sampleRate, ChannelChoice chosen, InputChannels sides)
            throws IOException {
        return resampled(open(Input.open(file), chosen, sides), sampleRate);
    }

    /** As {@link #openChannels}, from a stream that messages call {@code name}. */
    public static AudioReader openStream(
            InputStream stream, Path name, int sampleRate, ChannelChoice chosen, InputChannels sides)
            throws IOException {
        return resampled(open(new Input(name, stream, OptionalLong.empty()), chosen, sides), sampleRate);
    }

    /** The same sound at the given rate, with its timing kept. Closing it closes the other. */
    public static AudioReader resampled(AudioReader reader, int sampleRate) {
        return reader.sampleRate() == sampleRate ? reader : new ResampledReader(reader, sampleRate);
    }

    static AudioReader open(Input input) throws IOException {
        return open(input, ChannelChoice.USUAL, InputChannels.STEREO);
    }

    private static AudioReader open(Input input, ChannelChoice chosen, InputChannels sides) throws IOException {
        try {
            return new TrackReader(input, ChosenChannels.of(input, findTrack(input), chosen, sides), sides);
        } catch (IOException e) {
            input.close();
            throw e;
        }
    }

    private static FileTrack findTrack(Input input) throws IOException {
        boolean tagged = skipId3Tags(input);
        String start = input.peekText(SIGNATURE_BYTES);
        if (start.matches("(?s)(RIFF|RIFX|RF64|BW64)....WAVE.*")) {
            return WavHeader.read(input);
        }
        if (start.startsWith("fLaC")) {
            return new FlacTrack(input);
        }
        if (start.matches("(?s)FORM....AIF[FC].*")) {
            return AiffHeader.read(input);
        }
        if (start.startsWith(".snd") || start.startsWith("dns.")) {
            return AuHeader.read(input);
        }
        if (start.matches("(?s)OggS.*\\x01vorbis.*")) {
            return new VorbisTrack(input);
        }
        ForeignFormats.refuse(input, start);
        if (Mp3Track.findStart(input, tagged)) {
            return new Mp3Track(input);
        }
        throw unknown(input, start, tagged);
    }

    private static UnsupportedAudioException unknown(Input input, String start, boolean tagged) {
        Mp3Header header = new Mp3Header(
                start.length() < Mp3Header.BYTES ? 0 : ISO_8859_1.encode(start).getInt());
        if (header.isFreeFormat()) {
            return input.unsupported("free-format MP3");
        } else if (tagged || header.isValid()) {
            return input.damaged("it begins like MP3, but no frames follow");
        }
        return input.refusal(
                start.isEmpty()
                        ? "is empty"
                        : "is not a sound file that Intercom knows; use WAV, FLAC, MP3, Ogg Vorbis, AIFF or AU");
    }

    /** Taggers put these in front of MP3, and sometimes in front of anything else. */
    static boolean skipId3Tags(Input input) throws IOException {
        long start = input.position();
        while (input.peekText(3).equals("ID3")) {
            ByteBuffer header = input.take(ID3_HEADER_BYTES, ByteOrder.BIG_ENDIAN);
            int bytes = 0;
            for (int i = 6; i < ID3_HEADER_BYTES; i++) {
                bytes = (bytes << 7) | (header.get(i) & 0x7F);
            }
            boolean hasFooter = (header.get(5) & 0x10) != 0;
            input.skip(hasFooter ? bytes + ID3_HEADER_BYTES : bytes);
        }
        return input.position() > start;
    }
}
