/** Joining a room, its members with their volumes, and the second caller who may become one. */
@NullMarked
package intercom.ui.internal.room;

import org.jspecify.annotations.NullMarked;
