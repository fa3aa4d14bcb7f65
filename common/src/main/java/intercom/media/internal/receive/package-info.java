/** Takes in packets on the network thread: sorts them, notes which are lost and rebuilds those from parity. */
@NullMarked
package intercom.media.internal.receive;

import org.jspecify.annotations.NullMarked;
