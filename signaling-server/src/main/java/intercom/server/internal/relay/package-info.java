/** STUN, and the passing of sealed datagrams between the ends of a call, over UDP, TCP and other nodes. */
@NullMarked
package intercom.server.internal.relay;

import org.jspecify.annotations.NullMarked;
