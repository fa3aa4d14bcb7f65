/** Echo cancellation and noise suppression. */
@NullMarked
package intercom.audio.internal.voice;

import org.jspecify.annotations.NullMarked;
