/** The kinds of thread that the client runs its work on. */
@NullMarked
package intercom.internal.threads;

import org.jspecify.annotations.NullMarked;
