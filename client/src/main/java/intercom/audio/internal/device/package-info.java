/** Keeps a stage running in real time on whichever back end and device is chosen, or on the clock without one. */
@NullMarked
package intercom.audio.internal.device;

import org.jspecify.annotations.NullMarked;
