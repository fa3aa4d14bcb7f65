/** How the app stays within reach while another program is in front: the tray, notifications and global keys. */
@NullMarked
package intercom.ui.internal.desktop;

import org.jspecify.annotations.NullMarked;
