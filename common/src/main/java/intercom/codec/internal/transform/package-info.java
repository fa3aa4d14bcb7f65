/** Turns stereo sound into coefficients and back, with the tree of filters that a framing names. */
@NullMarked
package intercom.codec.internal.transform;

import org.jspecify.annotations.NullMarked;
