/** The back end on JACK, which PipeWire also serves. */
@NullMarked
package intercom.audio.internal.jack;

import org.jspecify.annotations.NullMarked;
