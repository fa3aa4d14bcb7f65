/** A phone's place on a server: registering, finding one nearby, and following invitations. */
@NullMarked
package intercom.call.internal.server;

import org.jspecify.annotations.NullMarked;
