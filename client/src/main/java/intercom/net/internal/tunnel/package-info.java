/** The WebSocket that carries a call's datagrams to the relay when UDP cannot. */
@NullMarked
package intercom.net.internal.tunnel;

import org.jspecify.annotations.NullMarked;
