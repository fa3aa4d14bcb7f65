package intercom.ui.internal.nearby;

import intercom.call.PhoneState;
import intercom.call.internal.control.Command;
import intercom.internal.message.Message;
import intercom.internal.message.MessageCode;
import intercom.net.Invitation;
import intercom.ui.internal.kit.Widgets;
import intercom.ui.internal.model.PhoneModel;
import java.util.function.Consumer;
import javafx.scene.Node;
import javafx.scene.control.Button;
import org.kordamp.ikonli.feather.Feather;

/** Copies and follows invitations, and says what came of it. */
public final class InvitationActions {
    public static final String COPY = "Copy an invitation";

    private InvitationActions() {}

    public static Button copyButton(PhoneModel model) {
        return Widgets.iconButton(COPY, Feather.LINK, () -> copy(model));
    }

    public static void copy(PhoneModel model) {
        model.state()
                .invitation()
                .ifPresentOrElse(
                        invitation -> {
                            Widgets.copy(invitation.toString());
                            model.news().tell(describe(invitation, model));
                        },
                        () -> model.news().tell(whyNone(model).with()));
    }

    /** Returns whether the text held an invitation that is now being followed. */
    public static boolean follow(PhoneModel model, String text, Node from) {
        try {
            Invitation invitation = Invitation.parse(text);
            if (!PhoneModel.isFree(model.state())) {
                model.news().tell(MessageCode.HANG_UP_FIRST.with());
                return false;
            }
            if (model.state().wouldStrandGuests(invitation)) {
                model.news().tell(MessageCode.GUESTS_WOULD_BE_STRANDED.with());
                return false;
            }
            follow(model, invitation, from);
            return true;
        } catch (IllegalArgumentException e) {
            model.news().tell(MessageCode.BAD_INVITATION.with(e.getMessage()));
            return false;
        }
    }

    /** Asks for the room's password first if it has one, lest a guest who comes early open the room without it. */
    public static void follow(PhoneModel model, Invitation invitation, Node from) {
        Consumer<String> go = password -> {
            model.ask(new Command.Follow(invitation, password));
            model.news().tell(MessageCode.FOLLOWING_INVITATION.with(destination(invitation)));
        };
        if (invitation.locked()) {
            PasswordDialog.show(from, invitation.room().orElseThrow(), go);
        } else {
            go.accept("");
        }
    }

    private static Message describe(Invitation invitation, PhoneModel model) {
        boolean locked = !model.settings().get().accountInUse().password().isEmpty() || invitation.locked();
        return (locked ? MessageCode.LOCKED_INVITATION_COPIED : MessageCode.INVITATION_COPIED)
                .with(destination(invitation));
    }

    static String destination(Invitation invitation) {
        return invitation
                        .room()
                        .map(room -> (invitation.pass().isPresent() ? "the call" : room) + " at ")
                        .orElse("")
                + invitation.server().host();
    }

    private static MessageCode whyNone(PhoneModel model) {
        PhoneState.Presence presence = model.state().presence();
        if (presence.hosting()) {
            return MessageCode.INVITING_NEEDS_NETWORK;
        }
        return presence.ownServer() ? MessageCode.INVITING_NEEDS_HOSTING : MessageCode.INVITING_NEEDS_ADDRESS;
    }
}
