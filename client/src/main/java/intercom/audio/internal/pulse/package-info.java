/** The back end on PulseAudio's own library, which PipeWire also serves. */
@NullMarked
package intercom.audio.internal.pulse;

import org.jspecify.annotations.NullMarked;
