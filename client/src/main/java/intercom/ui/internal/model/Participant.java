package intercom.ui.internal.model;

import intercom.call.PhoneState;
import java.util.List;

/** Somebody in the call. The views have room for eight. */
public record Participant(String name, boolean isMe, boolean muted) {
    /** The user first, then the others; after a call, those of the last one. */
    static List<Participant> of(PhoneState state) {
        boolean connected = PhoneModel.isConnected(state);
        return state.conversation()
                .map(call -> List.of(
                        new Participant(
                                state.presence().name(), true, state.controls().muted()),
                        new Participant(
                                call.peer(),
                                false,
                                connected && call.peerStatus().muted())))
                .orElse(List.of());
    }
}
