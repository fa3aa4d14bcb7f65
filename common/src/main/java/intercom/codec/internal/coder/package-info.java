/** What every coder of coefficients promises and is given: its two interfaces, its budget of bits and the bands' steps. */
@NullMarked
package intercom.codec.internal.coder;

import org.jspecify.annotations.NullMarked;
