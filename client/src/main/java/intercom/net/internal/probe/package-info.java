/** Tries each path that a call can take to a server, with no sound and no second person. */
@NullMarked
package intercom.net.internal.probe;

import org.jspecify.annotations.NullMarked;
