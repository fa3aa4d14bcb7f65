/** The only code that makes threads, for the server and the client alike. */
@NullMarked
package intercom.internal.threads;

import org.jspecify.annotations.NullMarked;
