/** The addresses and the certificate under which this machine serves other machines. */
@NullMarked
package intercom.remote.internal.tls;

import org.jspecify.annotations.NullMarked;
