/** Keeps decoded sound and plays it from any position, filling gaps and joining cuts without a click. */
@NullMarked
package intercom.media.internal.tape;

import org.jspecify.annotations.NullMarked;
