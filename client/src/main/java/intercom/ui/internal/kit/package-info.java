/** The controls and small parts that views are built from; none of them knows the phone. */
@NullMarked
package intercom.ui.internal.kit;

import org.jspecify.annotations.NullMarked;
