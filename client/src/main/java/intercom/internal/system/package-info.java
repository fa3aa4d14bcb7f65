/** Which operating system this is, and what the client asks of its scheduler. */
@NullMarked
package intercom.internal.system;

import org.jspecify.annotations.NullMarked;
