/** A phone's state as JSON, and the stream of its changes. */
@NullMarked
package intercom.remote.internal.state;

import org.jspecify.annotations.NullMarked;
