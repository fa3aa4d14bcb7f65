/** HTTP and WebSockets, with their limits. Only this package knows Jetty. */
@NullMarked
package intercom.remote.internal.http;

import org.jspecify.annotations.NullMarked;
