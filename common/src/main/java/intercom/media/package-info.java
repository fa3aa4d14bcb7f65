/** One end of a call above the socket, as other code sees it: the endpoint, its settings and figures, and a simulated link. */
@NullMarked
package intercom.media;

import org.jspecify.annotations.NullMarked;
