/** How a call is doing: the verdict, the graphs with the controls that move them, and their export. */
@NullMarked
package intercom.ui.internal.dashboard;

import org.jspecify.annotations.NullMarked;
