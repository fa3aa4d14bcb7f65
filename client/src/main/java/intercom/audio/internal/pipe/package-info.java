/** Sound from a pipe, whose writer may be live or a file, with no thread or clock. */
@NullMarked
package intercom.audio.internal.pipe;

import org.jspecify.annotations.NullMarked;
