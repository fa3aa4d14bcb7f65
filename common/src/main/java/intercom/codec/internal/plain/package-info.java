/** The coders that need no model of hearing: for a fixed step, for the best SNR, and lossless. */
@NullMarked
package intercom.codec.internal.plain;

import org.jspecify.annotations.NullMarked;
