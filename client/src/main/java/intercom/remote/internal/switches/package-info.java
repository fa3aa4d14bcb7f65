/** The window's switches for control and for phones, and what is stored of them. */
@NullMarked
package intercom.remote.internal.switches;

import org.jspecify.annotations.NullMarked;
