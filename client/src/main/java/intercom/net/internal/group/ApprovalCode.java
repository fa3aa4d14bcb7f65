package intercom.net.internal.group;

import java.text.Normalizer;

/** A refused call's code, as people read and type it. */
public final class ApprovalCode {
    private ApprovalCode() {}

    /** Its digits. Spaces, dashes, quotes and whatever else was copied with them do not count. */
    public static String parse(String typed) {
        String code = Normalizer.normalize(typed, Normalizer.Form.NFKC).replaceAll("[^\\p{L}\\p{N}]", "");
        if (!code.matches("[0-9]{8}")) {
            throw new IllegalArgumentException(
                    "A code has 8 digits, such as 1234-5678; the refused caller is shown it.");
        }
        return code;
    }

    public static String print(String digits) {
        return digits.replaceFirst("^.{4}", "$0-");
    }
}
