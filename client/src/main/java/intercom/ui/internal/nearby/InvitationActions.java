package intercom.ui.internal.nearby;

import intercom.call.Notice.Severity;
import intercom.call.PhoneState;
import intercom.call.Room;
import intercom.net.Invitation;
import intercom.ui.internal.kit.Widgets;
import intercom.ui.internal.model.PhoneModel;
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
                            model.news().tell(Severity.INFO, describe(invitation, model));
                        },
                        () -> model.news().tell(Severity.WARNING, whyNone(model)));
    }

    /** Returns whether the text held an invitation that is now being followed. */
    static boolean follow(PhoneModel model, String text) {
        try {
            Invitation invitation = Invitation.parse(text);
            if (!PhoneModel.isFree(model.state())) {
                model.news().tell(Severity.WARNING, "Hang up before you follow an invitation.");
                return false;
            }
            if (model.state().wouldStrandGuests(invitation)) {
                model.news()
                        .tell(
                                Severity.WARNING,
                                "Your guests would lose their server. To follow the invitation, first turn off Host others, under Network.");
                return false;
            }
            model.phone().follow(invitation);
            model.news().tell(Severity.INFO, "Following the invitation to " + destination(invitation) + ".");
            return true;
        } catch (IllegalArgumentException e) {
            model.news().tell(Severity.ERROR, String.valueOf(e.getMessage()));
            return false;
        }
    }

    private static String describe(Invitation invitation, PhoneModel model) {
        boolean locked = !model.settings().get().accountInUse().password().isEmpty()
                || model.state().currentRoom().filter(Room::locked).isPresent();
        return "Copied an invitation to " + destination(invitation) + ". Others paste it into their call box."
                + (locked ? " Tell them the password too." : "");
    }

    private static String destination(Invitation invitation) {
        return invitation.room().map(room -> room + " at ").orElse("")
                + invitation.server().host();
    }

    private static String whyNone(PhoneModel model) {
        PhoneState.Presence presence = model.state().presence();
        if (presence.hosting()) {
            return "This computer is not on a network, so there is nowhere to invite others to.";
        }
        return presence.ownServer()
                ? "Only this computer can reach your server. Turn on Host others, under Network, and then invite."
                : "Your server's address works only on this computer. Set its network address, under Network, and then invite.";
    }
}
