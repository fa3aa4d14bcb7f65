package intercom.audio.internal.device;

import intercom.audio.ChannelChoice;
import intercom.audio.Direction;
import java.util.Optional;

/**
 * What a back end is asked to open.
 *
 * @param speech whether it carries a conversation, for which a system may switch a headset to its telephone profile
 * @param movedTo what the last {@link OpenPort#movedTo} of this choice said
 */
public record DeviceRequest(
        Direction direction, String choice, ChannelChoice channels, boolean speech, Optional<String> movedTo) {}
