/** What the server does with clients' messages: names, presence and calls, all on one thread. */
@NullMarked
package intercom.server.internal.routing;

import org.jspecify.annotations.NullMarked;
