/** What users are told: one kind of message, and the wording of each. */
@NullMarked
package intercom.internal.message;

import org.jspecify.annotations.NullMarked;
