/** A sound card that is a browser's microphone and loudspeaker, at the far end of a connection. */
@NullMarked
package intercom.audio.internal.browser;

import org.jspecify.annotations.NullMarked;
