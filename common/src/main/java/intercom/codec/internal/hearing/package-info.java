/** The default coder, which puts its noise where the sound hides it. */
@NullMarked
package intercom.codec.internal.hearing;

import org.jspecify.annotations.NullMarked;
