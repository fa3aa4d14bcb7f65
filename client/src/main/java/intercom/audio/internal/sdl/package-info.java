/** The back end on SDL 3: PipeWire, PulseAudio, ALSA and WASAPI. */
@NullMarked
package intercom.audio.internal.sdl;

import org.jspecify.annotations.NullMarked;
