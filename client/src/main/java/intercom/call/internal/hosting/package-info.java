/** The server that runs inside the app, its echo, and the addresses under which others reach this machine. */
@NullMarked
package intercom.call.internal.hosting;

import org.jspecify.annotations.NullMarked;
