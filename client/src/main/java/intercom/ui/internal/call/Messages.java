package intercom.ui.internal.call;

import intercom.call.Notice;
import intercom.call.Notice.Severity;
import intercom.call.Phone;
import intercom.call.PhoneState;
import intercom.media.Impairment;
import intercom.net.ConnectionState;
import intercom.ui.chart.Figures;
import intercom.ui.internal.kit.Action;
import intercom.ui.internal.kit.FileDialogs;
import intercom.ui.internal.kit.Words;
import intercom.ui.internal.model.News;
import intercom.ui.internal.model.Page;
import intercom.ui.internal.model.PhoneModel;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Consumer;

/** Puts into words each thing that the user should know now, with the actions that deal with it. */
final class Messages {
    private static final String KEY_CHANGED = "This name has a new key. It may be a new computer, or someone else"
            + " using the name. Compare the safety code by voice before you trust it.";

    private static final String WITHHELD =
            "This name has a new key, so they cannot hear you yet. It may be a new computer,"
                    + " or someone else using the name. To compare the safety code by voice, talk this once.";

    private final PhoneModel model;
    private final Phone phone;
    private final FileDialogs dialogs;
    private final Consumer<Page> opener;

    Messages(PhoneModel model, FileDialogs dialogs, Consumer<Page> opener) {
        this.model = model;
        this.dialogs = dialogs;
        this.opener = opener;
        phone = model.phone();
    }

    /** The most important first. */
    List<Message> now() {
        PhoneState state = model.state();
        List<Message> messages = new ArrayList<>();
        newKey(state).ifPresent(messages::add);
        if (isRecorded(state)) {
            messages.add(Message.standing(Severity.WARNING, "The other side is recording this call."));
        }
        connection(state).ifPresent(messages::add);
        model.news().latest().getValue().map(this::of).ifPresent(messages::add);
        state.notices().forEach(notice -> messages.add(of(notice)));
        if (!state.impairment().isNone()) {
            Action off = new Action("Turn off", () -> phone.impair(Impairment.NONE));
            messages.add(Message.standing(Severity.WARNING, describe(state.impairment()), off));
        }
        return messages;
    }

    private Optional<Message> newKey(PhoneState state) {
        Action trust = new Action("Trust this key", model::trustShownKey);
        if (state.withheld()) {
            Action once = new Action("Talk this once", model::letShownPeerInOnce);
            return Optional.of(Message.standing(Severity.ERROR, WITHHELD, once, trust));
        }
        List<Action> actions = PhoneModel.isConnected(state) ? List.of(trust) : List.of();
        return Optional.of(new Message(Severity.ERROR, KEY_CHANGED, actions, Optional.empty()))
                .filter(unused -> state.keyChanged());
    }

    private Optional<Message> connection(PhoneState state) {
        ConnectionState connection = state.presence().connection();
        if (connection instanceof ConnectionState.Failed failed) {
            Action retry = new Action("Try again", phone::reconnect);
            return Optional.of(
                    Message.standing(Severity.ERROR, failed.message(), change(pageThatMends(failed)), retry));
        }
        return connection instanceof ConnectionState.Retrying retrying
                ? Optional.of(Message.standing(Severity.WARNING, retrying.message(), change(Page.NETWORK)))
                : Optional.empty();
    }

    private Message of(Notice notice) {
        List<Action> actions =
                switch (notice.topic()) {
                    case NO_ECHO ->
                        List.of(new Action(
                                "Turn it off", () -> model.headphones().set(true)));
                    case HOSTING ->
                        List.of(new Action("Stop trying", () -> model.hosting().set(false)));
                    default -> List.of();
                };
        return new Message(
                notice.severity(), Words.sentence(notice.message()), actions, Optional.of(() -> phone.dismiss(notice)));
    }

    private Message of(News.Item item) {
        List<Action> actions = item.folder().stream()
                .map(folder -> new Action("Show folder", () -> dialogs.reveal(folder)))
                .toList();
        return new Message(
                item.severity(),
                Words.sentence(item.text()),
                actions,
                Optional.of(() -> model.news().withdraw(item)));
    }

    private Action change(Page page) {
        return new Action("Change…", () -> opener.accept(page));
    }

    private static Page pageThatMends(ConnectionState.Failed failed) {
        return switch (failed.cause()) {
            case NAME_TAKEN, NAME_INVALID, EVICTED -> Page.SETTINGS;
            case PASSWORD, VERSION, UDP_PORT -> Page.NETWORK;
        };
    }

    private static boolean isRecorded(PhoneState state) {
        return PhoneModel.isConnected(state)
                && state.conversation()
                        .filter(call -> call.peerStatus().recording())
                        .isPresent();
    }

    private static String describe(Impairment link) {
        StringJoiner harm = new StringJoiner(", ", ": ", "").setEmptyValue("");
        addUnlessZero(harm, link.delayMs(), " ms delay");
        addUnlessZero(harm, link.jitterMs(), " ms jitter");
        addUnlessZero(harm, link.lossPercent(), "% loss");
        addUnlessZero(harm, link.capacityKbps(), " kbit/s limit");
        return "You are simulating a bad network" + harm + ".";
    }

    private static void addUnlessZero(StringJoiner list, double amount, String what) {
        if (amount > 0) {
            list.add(Figures.plain(amount) + what);
        }
    }
}
