package intercom.ui.internal.nearby;

import atlantafx.base.theme.Styles;
import intercom.internal.message.MessageCode;
import intercom.net.Invitation;
import intercom.ui.internal.kit.Question;
import intercom.ui.internal.kit.Widgets;
import intercom.ui.internal.model.PhoneModel;
import java.util.Optional;
import javafx.scene.Node;
import org.jspecify.annotations.Nullable;

/** Asks before a link is followed. Any web page or message can hold one, and it may lead into a room with strangers. */
public final class ClickedInvitation {
    private final PhoneModel model;
    private @Nullable Question asking;

    public ClickedInvitation(PhoneModel model) {
        this.model = model;
    }

    /** Nothing is sent to its server before a yes, for which there is no default key. */
    public void ask(String link, Node over) {
        Invitation invitation;
        try {
            invitation = Invitation.parse(link);
        } catch (IllegalArgumentException e) {
            model.news().tell(MessageCode.BAD_INVITATION.with(e.getMessage()));
            return;
        }
        // A later link must not change what the button under the pointer does.
        if (asking != null && asking.isShowing()) {
            return;
        }
        Question question = new Question(over.getScene().getWindow(), "Follow this invitation?");
        Runnable follow = () -> {
            question.close();
            InvitationActions.follow(model, link, over);
        };
        MessageCode stakes = invitation.room().isPresent() ? MessageCode.LINK_TO_ROOM : MessageCode.LINK_TO_SERVER;
        question.ask(
                "Cancel",
                Widgets.button("Follow", follow, Styles.ACCENT),
                Widgets.wrapped(Widgets.label(
                        stakes.with(InvitationActions.destination(invitation)).text())));
        asking = question;
    }

    public void close() {
        Optional.ofNullable(asking).ifPresent(Question::close);
    }
}
