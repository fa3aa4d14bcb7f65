/** This machine's network cards, and blocks of addresses, for the server and the client alike. */
@NullMarked
package intercom.internal.network;

import org.jspecify.annotations.NullMarked;
