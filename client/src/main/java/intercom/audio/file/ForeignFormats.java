package intercom.audio.file;

import java.util.List;
import java.util.regex.Pattern;

/** Names the formats that we do not read, so that a refusal can say what the file is. */
final class ForeignFormats {
    private record Signature(String name, String pattern) {}

    /** Patterns for a file's first bytes; the first that matches names it. */
    private static final List<Signature> SIGNATURES = List.of(
            new Signature("Ogg Opus", "OggS.*OpusHead"),
            new Signature("Ogg FLAC", "OggS.*FLAC"),
            new Signature("Ogg with something other than Vorbis", "OggS"),
            new Signature("MP4 or M4A (AAC or ALAC)", "....ftyp"),
            new Signature("Matroska or WebM", "\\x1A\\x45\\xDF\\xA3"),
            new Signature("WMA", "\\x30\\x26\\xB2\\x75"),
            new Signature("AAC", "\\xFF[\\xF0\\xF1\\xF8\\xF9]"),
            new Signature("MP2", "\\xFF[\\xF4\\xF5\\xFC\\xFD]"),
            new Signature("AC-3", "\\x0B\\x77"),
            new Signature("Core Audio Format (CAF)", "caff"),
            new Signature("Wave64", "riff\\x2E\\x91"),
            new Signature("AVI video", "RIFF....AVI "),
            new Signature("WavPack", "wvpk"),
            new Signature("Monkey's Audio", "MAC "),
            new Signature("DSD", "DSD |FRM8"),
            new Signature("AMR", "#!AMR"),
            new Signature("NIST SPHERE", "NIST_1A"),
            new Signature("MIDI", "MThd"));

    private ForeignFormats() {}

    /** Returns only if the start is of none of them. */
    static void refuse(Input input, String start) throws UnsupportedAudioException {
        for (Signature signature : SIGNATURES) {
            if (Pattern.compile(signature.pattern(), Pattern.DOTALL)
                    .matcher(start)
                    .lookingAt()) {
                throw input.unsupported(signature.name());
            }
        }
    }
}
