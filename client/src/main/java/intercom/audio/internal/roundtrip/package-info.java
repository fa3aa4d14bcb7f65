/** Times a test sound from the loudspeaker back to the microphone. */
@NullMarked
package intercom.audio.internal.roundtrip;

import org.jspecify.annotations.NullMarked;
