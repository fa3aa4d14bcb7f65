/** Finding each other with no address to type: the first run's question, servers nearby, and invitations. */
@NullMarked
package intercom.ui.internal.nearby;

import org.jspecify.annotations.NullMarked;
