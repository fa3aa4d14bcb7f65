/** The talk panel, with a card for each room, monitor and announcement, and the bar of alerts that every view has. */
@NullMarked
package intercom.ui.internal.panel;

import org.jspecify.annotations.NullMarked;
