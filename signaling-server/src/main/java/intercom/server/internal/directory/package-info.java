/** What the nodes of a server share: who holds each name, and letters to its holder. */
@NullMarked
package intercom.server.internal.directory;

import org.jspecify.annotations.NullMarked;
