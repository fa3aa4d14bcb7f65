/** Makes and reads whole payloads: a header that names the framing and the coder, then that coder's body. */
@NullMarked
package intercom.codec.internal.payload;

import org.jspecify.annotations.NullMarked;
