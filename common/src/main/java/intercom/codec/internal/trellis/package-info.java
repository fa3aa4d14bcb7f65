/** The usual coder, which spends more time than the hearing coder to save bits. See docs/internals/codec.md. */
@NullMarked
package intercom.codec.internal.trellis;

import org.jspecify.annotations.NullMarked;
