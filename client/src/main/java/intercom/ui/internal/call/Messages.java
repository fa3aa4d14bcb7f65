package intercom.ui.internal.call;

import intercom.call.Notice;
import intercom.call.Notice.Severity;
import intercom.call.Phone;
import intercom.call.PhoneState;
import intercom.call.Room;
import intercom.media.Impairment;
import intercom.net.CallState;
import intercom.net.ConnectionState;
import intercom.ui.chart.Figures;
import intercom.ui.internal.kit.Action;
import intercom.ui.internal.kit.FileDialogs;
import intercom.ui.internal.kit.Words;
import intercom.ui.internal.model.News;
import intercom.ui.internal.model.Page;
import intercom.ui.internal.model.PhoneModel;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Puts into words each thing that the user should know now, with the actions that deal with it. */
final class Messages {
    private static final String KEY_CHANGED = " has a new key. It may be a new computer, or someone else"
            + " using the name. Compare the safety code by voice before you trust it.";

    private static final String WITHHELD = " has a new key, so they cannot hear you yet. It may be a new computer,"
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
        List<Message> messages = new ArrayList<>(newKeys(state));
        if (isRecorded(state)) {
            messages.add(Message.standing(Severity.WARNING, "The other side is recording this call."));
        }
        recorders(state).ifPresent(messages::add);
        connection(state).ifPresent(messages::add);
        state.currentRoom()
                .filter(room -> !room.message().isEmpty())
                .ifPresent(room -> messages.add(Message.standing(Severity.WARNING, room.message())));
        model.news().latest().getValue().map(this::of).ifPresent(messages::add);
        state.notices().forEach(notice -> messages.add(of(notice)));
        if (!state.impairment().isNone()) {
            Action off = new Action("Turn off", () -> phone.impair(Impairment.NONE));
            messages.add(Message.standing(Severity.WARNING, describe(state.impairment()), off));
        }
        return messages;
    }

    boolean warnsOfKey() {
        return !newKeys(model.state()).isEmpty();
    }

    /** Those who wait to hear come first. */
    private List<Message> newKeys(PhoneState state) {
        if (state.keyChanged() || state.withheld()) {
            return List.of(
                    newKey("This name", state.withheld(), () -> model.state().call()));
        }
        return PhoneModel.membersOf(state).stream()
                .filter(member -> member.keyChanged() || isWithheld(member))
                .sorted(Comparator.comparing(member -> !isWithheld(member)))
                .map(member -> newKey("The name " + member.name(), isWithheld(member), () -> legOf(member)))
                .toList();
    }

    /** {@code shown} gives the call that the window shows at that moment, which the phone may have left behind. */
    private Message newKey(String who, boolean withheld, Supplier<CallState> shown) {
        Action trust = new Action("Trust this key", () -> phone.trustKeyOf(shown.get()));
        if (withheld) {
            Action once = new Action("Talk this once", () -> {
                if (shown.get() instanceof CallState.Connected call) {
                    phone.letInOnce(call);
                }
            });
            return Message.standing(Severity.ERROR, who + WITHHELD, once, trust);
        }
        List<Action> actions = shown.get() instanceof CallState.Connected ? List.of(trust) : List.of();
        return new Message(Severity.ERROR, who + KEY_CHANGED, actions, Optional.empty());
    }

    private CallState legOf(Room.Member member) {
        return model.state()
                .currentRoom()
                .flatMap(room -> room.member(member.name()))
                .orElse(member)
                .call();
    }

    private static boolean isWithheld(Room.Member member) {
        return member.standing() == Room.Standing.WITHHELD;
    }

    private static Optional<Message> recorders(PhoneState state) {
        List<String> names = PhoneModel.membersOf(state).stream()
                .filter(member -> member.conversation()
                        .filter(leg -> leg.peerStatus().recording())
                        .isPresent())
                .map(Room.Member::name)
                .toList();
        return names.isEmpty()
                ? Optional.empty()
                : Optional.of(Message.standing(
                        Severity.WARNING, "This is being recorded by " + String.join(", ", names) + "."));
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
        List<Action> actions = notice.topic() == Notice.Topic.HOSTING
                ? List.of(new Action("Stop trying", () -> model.hosting().set(false)))
                : List.of();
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
        return state.call() instanceof CallState.Connected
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
