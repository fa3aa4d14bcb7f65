/** The connection to the server: opening it, staying registered, and saying why it failed. */
@NullMarked
package intercom.net.internal.signalling;

import org.jspecify.annotations.NullMarked;
