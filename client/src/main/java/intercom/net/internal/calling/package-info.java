/** The states of a call from dialling to its end, and the mesh of calls that is a group, with no socket, thread or clock. */
@NullMarked
package intercom.net.internal.calling;

import org.jspecify.annotations.NullMarked;
