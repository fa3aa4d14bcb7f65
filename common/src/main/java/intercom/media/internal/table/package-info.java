/** Tables of numbers as people and spreadsheets save them. */
@NullMarked
package intercom.media.internal.table;

import org.jspecify.annotations.NullMarked;
