/** Cuts a long sound into the checksummed blocks of an .icw file, and finds them again in a damaged one. */
@NullMarked
package intercom.codec.internal.icw;

import org.jspecify.annotations.NullMarked;
