/** Decides from the peer's reports what rate the link can take and how much parity it needs. */
@NullMarked
package intercom.media.internal.adapt;

import org.jspecify.annotations.NullMarked;
