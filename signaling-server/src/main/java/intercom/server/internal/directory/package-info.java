/** What the nodes of a server share: who holds each name, who is in which room, and letters to its holder. */
@NullMarked
package intercom.server.internal.directory;

import org.jspecify.annotations.NullMarked;
