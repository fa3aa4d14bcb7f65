/** HTTP control of one phone, for scripts and button boxes, and the client of {@code ctl}. */
@NullMarked
package intercom.remote.internal.control;

import org.jspecify.annotations.NullMarked;
