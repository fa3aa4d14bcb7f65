/** Turns captured sound into packets and their parity, by a plan that other threads prepare. */
@NullMarked
package intercom.media.internal.send;

import org.jspecify.annotations.NullMarked;
