/** The audio codec as other code sees it: its settings, the encoder and decoder of chunks, and the .icw reader and writer. */
@NullMarked
package intercom.codec;

import org.jspecify.annotations.NullMarked;
