/** The back end that is part of Java, with what each system's driver needs. */
@NullMarked
package intercom.audio.internal.javasound;

import org.jspecify.annotations.NullMarked;
