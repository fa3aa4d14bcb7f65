/** Decides, on the play thread, which of the peer's sound is due and when. */
@NullMarked
package intercom.media.internal.playout;

import org.jspecify.annotations.NullMarked;
