/** A call's way to its peer over UDP: the socket, the search for a route, and sealing. */
@NullMarked
package intercom.net.internal.path;

import org.jspecify.annotations.NullMarked;
