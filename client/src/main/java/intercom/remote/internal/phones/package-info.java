/** Phones that join from their browsers: their links, their page, and the peer that the host runs for each. */
@NullMarked
package intercom.remote.internal.phones;

import org.jspecify.annotations.NullMarked;
