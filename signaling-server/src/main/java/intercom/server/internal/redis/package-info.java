/** The directory of a server with several nodes, kept in Redis. */
@NullMarked
package intercom.server.internal.redis;

import org.jspecify.annotations.NullMarked;
