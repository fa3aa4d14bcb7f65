/** What the hearing coder and the trellis coder share: the masking model, prediction, stereo rotation and symbols. */
@NullMarked
package intercom.codec.internal.perceptual;

import org.jspecify.annotations.NullMarked;
