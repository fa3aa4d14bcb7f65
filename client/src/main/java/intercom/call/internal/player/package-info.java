/** Plays a backing track to both ends of a call, in time with whoever plays along. */
@NullMarked
package intercom.call.internal.player;

import org.jspecify.annotations.NullMarked;
