package intercom.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** Finds an enum's constants by the small numbers that a format gives them, without allocating. */
public final class Numbering<E extends Enum<E>> {
    private final List<@Nullable E> byNumber = new ArrayList<>();

    public Numbering(Class<E> type, ToIntFunction<E> numberOf) {
        for (E constant : type.getEnumConstants()) {
            int number = numberOf.applyAsInt(constant);
            while (byNumber.size() <= number) {
                byNumber.add(null);
            }
            E other = byNumber.set(number, constant);
            if (other != null) {
                throw new IllegalArgumentException(other + " and " + constant + " both have the number " + number);
            }
        }
    }

    /** Null for a number that none has, such as one that a later release added. */
    public @Nullable E find(int number) {
        return number >= 0 && number < byNumber.size() ? byNumber.get(number) : null;
    }
}
