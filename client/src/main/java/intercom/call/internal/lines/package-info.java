/** The lines that stand for commands, on standard input, over HTTP and from a phone's page. */
@NullMarked
package intercom.call.internal.lines;

import org.jspecify.annotations.NullMarked;
