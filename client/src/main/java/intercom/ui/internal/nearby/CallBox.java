package intercom.ui.internal.nearby;

import intercom.net.Invitation;
import intercom.ui.internal.model.PhoneModel;
import javafx.scene.control.TextField;
import javafx.scene.input.Clipboard;

/** A field for a name, which follows an invitation as soon as one is pasted into it. */
public final class CallBox extends TextField {
    private final PhoneModel model;

    public CallBox(PhoneModel model) {
        this.model = model;
    }

    /** Reads the clipboard itself, as a field drops line breaks and would join the next line to the invitation. */
    @Override
    public void paste() {
        String pasted = Clipboard.getSystemClipboard().getString();
        if (pasted != null && Invitation.isIn(pasted)) {
            follow(pasted);
        } else {
            super.paste();
        }
    }

    /** For one that was typed. Returns false, and does nothing, if the text is a name. */
    public boolean followIfInvitation() {
        boolean invitation = Invitation.isIn(getText());
        if (invitation) {
            follow(getText());
        }
        return invitation;
    }

    private void follow(String text) {
        if (InvitationActions.follow(model, text, this)) {
            clear();
        }
    }
}
