/** What views show and change: the phone's state and settings as observable values. */
@NullMarked
package intercom.ui.internal.model;

import org.jspecify.annotations.NullMarked;
