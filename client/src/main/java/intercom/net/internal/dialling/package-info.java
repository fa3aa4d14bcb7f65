/** Opening a socket to the server: choosing among its addresses, HTTP proxies, and TLS. */
@NullMarked
package intercom.net.internal.dialling;

import org.jspecify.annotations.NullMarked;
