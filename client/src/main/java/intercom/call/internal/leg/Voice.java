package intercom.call.internal.leg;

/** What one leg makes of the microphone. Only for the microphone's thread. */
public interface Voice {

    /** Returns the block to send, and leaves the microphone's as it is. */
    short[] next(short[] microphone, int frames);

    /** Equal for all voices whose last blocks were bound to be equal, so that their legs can share an encoding. */
    long variant();
}
