/** Short-time spectra, on the one grid of blocks that the microphone's processing shares. */
@NullMarked
package intercom.audio.internal.spectrum;

import org.jspecify.annotations.NullMarked;
