/** Says where things lie in a call: its units of time, and recent sound by its position. */
@NullMarked
package intercom.media.internal.timeline;

import org.jspecify.annotations.NullMarked;
