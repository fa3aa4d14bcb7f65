/** What the window and the command line share: the commands that they give a phone, and what they see of it. */
@NullMarked
package intercom.call.internal.control;

import org.jspecify.annotations.NullMarked;
