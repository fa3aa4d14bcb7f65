/** Tries settings of the codec on the user's own sound, away from the sound threads and from JavaFX. */
@NullMarked
package intercom.ui.internal.trial;

import org.jspecify.annotations.NullMarked;
