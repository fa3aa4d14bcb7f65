/** The bytes of media packets: headers, reports and the code behind parity. */
@NullMarked
package intercom.media.internal.wire;

import org.jspecify.annotations.NullMarked;
