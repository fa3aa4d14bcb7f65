/** What every part of a phone uses: the standing notices, and workers for what may block. */
@NullMarked
package intercom.call.internal.support;

import org.jspecify.annotations.NullMarked;
