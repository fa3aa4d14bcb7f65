/** The thread of a phone, and what keeps its parts in step. */
@NullMarked
package intercom.call.internal.core;

import org.jspecify.annotations.NullMarked;
