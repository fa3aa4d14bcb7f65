package intercom.codec.internal.perceptual;

/** A writer or a reader of the symbols of a format's fields. */
public interface Symbols<F> {
    /** A writer takes the symbol and returns it; a reader ignores it and returns what the payload has. */
    int code(F field, int context, int symbol);

    /** Codes one of so many values as its distance from a guess, wrapped so that every symbol gives a value in range. */
    default int change(F field, int context, int count, int guess, int value) {
        int sum = guess + code(field, context, value - guess + (value < guess ? count : 0));
        return sum < count ? sum : sum - count;
    }
}
