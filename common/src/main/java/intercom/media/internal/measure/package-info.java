/** Counts and times what happens in a call, and derives its figures. */
@NullMarked
package intercom.media.internal.measure;

import org.jspecify.annotations.NullMarked;
