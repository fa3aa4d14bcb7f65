/** Holds and reads the generated tables that are part of the format. */
@NullMarked
package intercom.codec.internal.tables;

import org.jspecify.annotations.NullMarked;
