/** The groups that a phone is in, and who in them may hear it. */
@NullMarked
package intercom.call.internal.group;

import org.jspecify.annotations.NullMarked;
