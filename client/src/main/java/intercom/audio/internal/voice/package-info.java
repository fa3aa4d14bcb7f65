/** What a call does to the microphone: it turns down noise and the echo's remains, evens the level, and spots speech. */
@NullMarked
package intercom.audio.internal.voice;

import org.jspecify.annotations.NullMarked;
