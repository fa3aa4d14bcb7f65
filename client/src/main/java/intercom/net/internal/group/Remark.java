package intercom.net.internal.group;

import static java.util.Objects.requireNonNull;

import intercom.internal.message.MessageCode;
import java.util.regex.Pattern;

/**
 * A line of text or a call light, from one member to another.
 *
 * @param room a {@link RoomKey#tag}; empty if it is for no one room
 * @param text empty for a call light
 */
public record Remark(String room, String text) {

    public static final int MAX_CHARACTERS = 200;

    /** How many a person may send at once, and how many each second after that. */
    public static final int BURST = 10;

    public static final int PER_SECOND = 2;

    /** Line breaks, terminal controls, halves of surrogate pairs, and the marks that reverse the text around them. */
    private static final Pattern NOT_TEXT =
            Pattern.compile("[\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}\\u202A-\\u202E\\u2066-\\u2069]+");

    /** @throws IllegalArgumentException with a sentence for the user if the text is too long */
    public Remark {
        requireNonNull(room);
        text = NOT_TEXT.matcher(text).replaceAll(" ").strip();
        if (text.codePointCount(0, text.length()) > MAX_CHARACTERS) {
            throw new IllegalArgumentException(
                    MessageCode.TEXT_TOO_LONG.with(MAX_CHARACTERS).text());
        }
    }

    public boolean isCallLight() {
        return text.isEmpty();
    }
}
