package intercom.call.internal.control;

/**
 * The player, while a file is open in it. One that has played to its end is paused at its start.
 *
 * @param name the file's, fit to print
 * @param lengthSeconds grows in the first moments, if the file does not state it
 */
public record PlayerState(
        String name, double seconds, double lengthSeconds, boolean paused, boolean looping, double level) {}
