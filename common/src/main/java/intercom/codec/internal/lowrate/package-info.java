/** The hearing coder's sibling for low rates, which spends time to save bits. See docs/internals/codec.md. */
@NullMarked
package intercom.codec.internal.lowrate;

import org.jspecify.annotations.NullMarked;
