/** A certificate in a keystore, for the server and for the pages that the client serves. */
@NullMarked
package intercom.server.internal.tls;

import org.jspecify.annotations.NullMarked;
