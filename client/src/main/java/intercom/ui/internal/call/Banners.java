package intercom.ui.internal.call;

import static intercom.ui.internal.kit.Widgets.button;

import atlantafx.base.theme.Styles;
import intercom.call.Notice;
import intercom.call.Notice.Severity;
import intercom.call.Phone;
import intercom.call.PhoneState;
import intercom.media.Impairment;
import intercom.net.ConnectionState;
import intercom.ui.chart.Figures;
import intercom.ui.internal.kit.Banner;
import intercom.ui.internal.kit.Widgets;
import intercom.ui.internal.model.Page;
import intercom.ui.internal.model.PhoneModel;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.layout.VBox;

/** One line for each thing that the user should know now, with the button that deals with it. */
final class Banners extends VBox {
    private static final String KEY_CHANGED = "This name has a new key. It may be a new computer, or someone else"
            + " using the name. Compare the safety code by voice before you trust it.";

    private static final String WITHHELD =
            "This name has a new key, so they cannot hear you yet. It may be a new computer,"
                    + " or someone else using the name. To compare the safety code by voice, talk this once.";

    private final PhoneModel model;
    private final Phone phone;

    Banners(PhoneModel model, Consumer<Page> opener) {
        this.model = model;
        phone = model.phone();
        VBox notices = new VBox();
        model.watch(PhoneState::notices)
                .subscribe(now -> notices.getChildren()
                        .setAll(now.stream().map(this::notice).toList()));
        Node trust =
                Widgets.shownWhen(model.watch(PhoneModel::isConnected), action("Trust this key", model::trustShownKey));
        Node once = Widgets.shownWhen(
                model.watch(PhoneState::withheld), action("Talk this once", model::letShownPeerInOnce));
        getChildren()
                .addAll(
                        standing(Severity.ERROR, Banners::newKey, once, trust),
                        standing(
                                Severity.ERROR,
                                Banners::failure,
                                action("Change…", () -> opener.accept(pageThatMends(model.state()))),
                                action("Try again", phone::reconnect)),
                        standing(
                                Severity.WARNING,
                                Banners::retrying,
                                action("Change…", () -> opener.accept(Page.NETWORK))),
                        standing(Severity.WARNING, Banners::peerRecording),
                        standing(
                                Severity.WARNING,
                                Banners::impairment,
                                action("Turn off", () -> phone.impair(Impairment.NONE))),
                        notices);
    }

    /** A banner that stands for as long as {@code message} is not empty. */
    private Node standing(Severity severity, Function<PhoneState, String> message, Node... actions) {
        ObservableValue<String> text = model.watch(message);
        return Widgets.shownWhen(text.map(now -> !now.isEmpty()), Banner.of(severity, Widgets.label(text), actions));
    }

    private Node notice(Notice notice) {
        Runnable dismiss = () -> phone.dismiss(notice);
        return notice.topic() == Notice.Topic.NO_ECHO
                ? Banner.dismissible(
                        notice.severity(),
                        notice.message(),
                        dismiss,
                        action("Turn it off", () -> model.headphones().set(true)))
                : Banner.dismissible(notice.severity(), notice.message(), dismiss);
    }

    private static Node action(String text, Runnable action) {
        return button(text, action, Styles.SMALL);
    }

    private static String newKey(PhoneState state) {
        return state.withheld() ? WITHHELD : state.keyChanged() ? KEY_CHANGED : "";
    }

    private static String failure(PhoneState state) {
        return state.presence().connection() instanceof ConnectionState.Failed failed ? failed.message() : "";
    }

    private static String retrying(PhoneState state) {
        return state.presence().connection() instanceof ConnectionState.Retrying retrying ? retrying.message() : "";
    }

    private static Page pageThatMends(PhoneState state) {
        if (!(state.presence().connection() instanceof ConnectionState.Failed failed)) {
            return Page.NETWORK;
        }
        return switch (failed.cause()) {
            case NAME_TAKEN, NAME_INVALID, EVICTED -> Page.SETTINGS;
            case PASSWORD, VERSION, UDP_PORT -> Page.NETWORK;
        };
    }

    private static String peerRecording(PhoneState state) {
        boolean recording = state.conversation()
                .filter(call -> call.peerStatus().recording())
                .isPresent();
        return recording && PhoneModel.isConnected(state) ? "The other side is recording this call." : "";
    }

    private static String impairment(PhoneState state) {
        Impairment link = state.impairment();
        StringJoiner harm = new StringJoiner(", ", ": ", "").setEmptyValue("");
        addUnlessZero(harm, link.delayMs(), " ms delay");
        addUnlessZero(harm, link.jitterMs(), " ms jitter");
        addUnlessZero(harm, link.lossPercent(), "% loss");
        addUnlessZero(harm, link.capacityKbps(), " kbit/s limit");
        return link.isNone() ? "" : "You are simulating a bad network" + harm + ".";
    }

    private static void addUnlessZero(StringJoiner list, double amount, String what) {
        if (amount > 0) {
            list.add(Figures.plain(amount) + what);
        }
    }
}
