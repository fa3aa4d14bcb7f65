/** The devices, tones, chimes and files of a phone. */
@NullMarked
package intercom.call.internal.sound;

import org.jspecify.annotations.NullMarked;
