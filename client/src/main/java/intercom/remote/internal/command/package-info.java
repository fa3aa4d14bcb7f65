/** Lines from afar: their order, their rate, their replies, and the keys that they hold. */
@NullMarked
package intercom.remote.internal.command;

import org.jspecify.annotations.NullMarked;
