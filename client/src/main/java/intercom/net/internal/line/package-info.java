/** Gives calls a real server, sockets, a thread and a clock. */
@NullMarked
package intercom.net.internal.line;

import org.jspecify.annotations.NullMarked;
