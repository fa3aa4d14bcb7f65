/** The area beside the sidebar, which follows a call from idle through ringing to its end. */
@NullMarked
package intercom.ui.internal.call;

import org.jspecify.annotations.NullMarked;
