/** The limits that keep one client from harming the others, and the addresses that they are counted by. */
@NullMarked
package intercom.server.internal.limits;

import org.jspecify.annotations.NullMarked;
