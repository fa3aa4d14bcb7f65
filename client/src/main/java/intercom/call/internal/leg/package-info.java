/** The sound to and from each peer, and the mix of them all. */
@NullMarked
package intercom.call.internal.leg;

import org.jspecify.annotations.NullMarked;
