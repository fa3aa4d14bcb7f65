/** Finds the loudspeakers' echo in the microphone, and subtracts it. */
@NullMarked
package intercom.audio.internal.echo;

import org.jspecify.annotations.NullMarked;
