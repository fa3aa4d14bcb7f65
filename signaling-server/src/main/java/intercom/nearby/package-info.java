/** Announcing a server on the local network by mDNS, and finding those that are announced. */
@NullMarked
package intercom.nearby;

import org.jspecify.annotations.NullMarked;
