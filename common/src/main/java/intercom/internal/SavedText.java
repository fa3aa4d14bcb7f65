package intercom.internal;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * The text of a file that a person saved: UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, or Windows-1252.
 *
 * @param text without a byte-order mark, and with a line feed for every kind of line end
 * @param certainty how sure the letters beyond ASCII are
 */
public record SavedText(String text, Certainty certainty) {
    /** A code page leaves no mark in a file, so it can only be guessed. */
    public enum Certainty {
        UNICODE,
        /** Read as Windows-1252, it looks like a Western European language. */
        LIKELY,
        /** Some other code page, or a mixture. Only its ASCII can be relied on. */
        ASCII_ONLY
    }

    private static final Charset UTF_32LE = Charset.forName("UTF-32LE");
    private static final Charset UTF_32BE = Charset.forName("UTF-32BE");
    private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

    private static final Pattern WORD = Pattern.compile("[A-Za-z\\P{ASCII}]+");
    private static final Pattern WESTERN = Pattern.compile("[\\p{ASCII}À-ÿ\u00A0€£§°µ´¡¿«»„“”‘’–—…œŒ]+");
    /** Other scripts come out as words of nothing but accented letters, and UTF-8 as pairs that begin with these two. */
    private static final Pattern GARBLED = Pattern.compile("^\\P{ASCII}{2,}$|\\P{ASCII}{4}|[ÂÃ][^\\p{ASCII}À-ÿ]");

    /** The message of a failure is its cause, worded to follow the file's name and a colon. */
    public static SavedText read(Path file, int maxBytes) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(maxBytes + 1);
            if (bytes.length > maxBytes) {
                String limit = maxBytes >= 1 << 20 ? (maxBytes >> 20) + " MiB" : (maxBytes >> 10) + " KiB";
                throw new IOException("it is larger than " + limit);
            }
            return decode(bytes);
        }
    }

    static SavedText decode(byte[] bytes) throws IOException {
        String start = new String(bytes, 0, Math.min(bytes.length, 8), StandardCharsets.ISO_8859_1);
        if (start.startsWith("PK\3\4") || start.startsWith("\u00D0\u00CF\21\u00E0") || start.startsWith("{\\rtf")) {
            throw new IOException("it is a workbook or a formatted document; save it as plain text or CSV");
        }
        Charset unicode = unicodeForm(start);
        try {
            return tidy(unicode.newDecoder().decode(ByteBuffer.wrap(bytes)).toString(), Certainty.UNICODE);
        } catch (CharacterCodingException e) {
            if (!unicode.equals(UTF_8)) {
                throw new IOException("it is broken " + unicode + "; save it again with the encoding UTF-8", e);
            }
        }
        if (start.startsWith("\u00EF\u00BB\u00BF")) {
            return tidy(new String(bytes, UTF_8), Certainty.ASCII_ONLY);
        }
        String text = new String(bytes, WINDOWS_1252);
        return tidy(text, looksWestern(text) ? Certainty.LIKELY : Certainty.ASCII_ONLY);
    }

    /** The text, for a use in which every letter counts. */
    public String exactText() throws IOException {
        if (text.indexOf(0) >= 0) {
            throw new IOException("it holds zero bytes, so it is not text in one encoding; save it as UTF-8");
        }
        if (certainty == Certainty.ASCII_ONLY) {
            throw new IOException("its encoding is an unknown code page or a mixture; save it with the encoding UTF-8");
        }
        return text;
    }

    /** A sentence for the user if the encoding was guessed, so that a wrong guess is never a silent one. */
    public Optional<String> caution(Path file) {
        return certainty == Certainty.UNICODE
                ? Optional.empty()
                : Optional.of(file + " is not in UTF-8, so it was read as Windows-1252. If that gets a letter wrong,"
                        + " save it with the encoding UTF-8.");
    }

    /** Without a mark, the zero bytes of a first letter in ASCII tell. */
    private static Charset unicodeForm(String start) {
        if (start.matches("(?s)(\u00FF\u00FE|[^\\x00]\\x00)\\x00\\x00.*")) {
            return UTF_32LE;
        } else if (start.startsWith("\0\0")) {
            return UTF_32BE;
        } else if (start.matches("(?s)(\u00FF\u00FE|.\\x00).*")) {
            return UTF_16LE;
        }
        return start.matches("(?s)(\u00FE\u00FF|\\x00.).*") ? UTF_16BE : UTF_8;
    }

    private static boolean looksWestern(String text) {
        return WORD.matcher(text)
                .results()
                .map(MatchResult::group)
                .allMatch(word -> WESTERN.matcher(word).matches()
                        && !GARBLED.matcher(word).find());
    }

    private static SavedText tidy(String text, Certainty certainty) {
        // DOS ends a file with Ctrl-Z.
        return new SavedText(text.replaceAll("^\uFEFF+|\\x1A\\z", "").replaceAll("\r\n?", "\n"), certainty);
    }
}
