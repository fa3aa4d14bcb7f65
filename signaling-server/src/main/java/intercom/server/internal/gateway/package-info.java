/** The TCP port: admitting connections, TLS, plain HTTP and WebSocket framing. */
@NullMarked
package intercom.server.internal.gateway;

import org.jspecify.annotations.NullMarked;
