package intercom.audio;

import java.util.List;
import java.util.Optional;

/**
 * A feed that is read from a file or a pipe, and so can end or fail.
 *
 * @deprecated It is for Intercom's own use.
 */
@Deprecated(since = "3.0.0")
public interface SoundSource extends SoundFeed {
    boolean finished();

    /** What was reduced or odd in the sound so far. */
    List<String> notices();

    /** Why the sound could not be read to its end. */
    Optional<String> problem();
}
