/** The sidebar and its pages: the people to call, and the settings. */
@NullMarked
package intercom.ui.internal.pages;

import org.jspecify.annotations.NullMarked;
