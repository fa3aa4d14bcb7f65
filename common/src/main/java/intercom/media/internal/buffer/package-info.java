/** Holds packets of sound between the network thread and the play thread, and gives them out as whole chunks in order. */
@NullMarked
package intercom.media.internal.buffer;

import org.jspecify.annotations.NullMarked;
