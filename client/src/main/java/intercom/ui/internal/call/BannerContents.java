package intercom.ui.internal.call;

import intercom.call.Notice;
import intercom.call.PhoneState;
import intercom.call.Room;
import intercom.call.internal.control.Command;
import intercom.call.internal.control.Severities;
import intercom.internal.message.Message;
import intercom.internal.message.MessageCode;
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
import java.util.stream.Collectors;

/** Finds each thing that the user should know now, with the actions that deal with it. */
final class BannerContents {

    private final PhoneModel model;

    private final FileDialogs dialogs;
    private final Consumer<Page> opener;

    BannerContents(PhoneModel model, FileDialogs dialogs, Consumer<Page> opener) {
        this.model = model;
        this.dialogs = dialogs;
        this.opener = opener;
    }

    /** The most important first. */
    List<BannerContent> now() {
        PhoneState state = model.state();
        List<BannerContent> messages = new ArrayList<>(newKeys(state));
        if (isRecorded(state)) {
            messages.add(BannerContent.standing(MessageCode.RECORDED_BY_PEER.with()));
        }
        recorders().ifPresent(messages::add);
        connection(state).ifPresent(messages::add);
        state.currentRoom()
                .filter(room -> !room.message().isEmpty())
                .ifPresent(room -> messages.add(BannerContent.standing(MessageCode.KEPT_OUT.with(room.message()))));
        model.news().latest().getValue().map(this::of).ifPresent(messages::add);
        state.notices().forEach(notice -> messages.add(of(notice)));
        if (!state.impairment().isNone()) {
            Action off = new Action("Turn off", () -> model.ask(new Command.Impair(Impairment.NONE)));
            messages.add(BannerContent.standing(describe(state.impairment()), off));
        }
        hosted().ifPresent(messages::add);
        return messages;
    }

    boolean warnsOfKey() {
        return !newKeys(model.state()).isEmpty();
    }

    /** Those who wait to hear come first. */
    private List<BannerContent> newKeys(PhoneState state) {
        if (state.keyChanged() || state.withheld()) {
            return List.of(
                    newKey("This name", state.withheld(), () -> model.state().call()));
        }
        return model.peers().stream()
                .filter(member -> member.keyChanged() || isWithheld(member))
                .sorted(Comparator.comparing(member -> !isWithheld(member)))
                .map(member -> newKey("The name " + member.name(), isWithheld(member), () -> legOf(member)))
                .toList();
    }

    /** {@code shown} gives the call that the window shows at that moment, which the phone may have left behind. */
    private BannerContent newKey(String who, boolean withheld, Supplier<CallState> shown) {
        Action trust = new Action("Trust this key", () -> model.ask(new Command.Trust(shown.get())));
        if (withheld) {
            Action once = new Action("Talk this once", () -> {
                if (shown.get() instanceof CallState.Connected call) {
                    model.ask(new Command.LetInOnce(call));
                }
            });
            return BannerContent.standing(MessageCode.NEW_KEY_WITHHELD.with(who), once, trust);
        }
        Message warning = MessageCode.NEW_KEY.with(who);
        return shown.get() instanceof CallState.Connected
                ? BannerContent.standing(warning, trust)
                : BannerContent.standing(warning);
    }

    private CallState legOf(Room.Member member) {
        return model.peers().stream()
                .filter(peer -> peer.name().equals(member.name()))
                .findFirst()
                .orElse(member)
                .call();
    }

    private static boolean isWithheld(Room.Member member) {
        return member.standing() == Room.Standing.WITHHELD;
    }

    private Optional<BannerContent> recorders() {
        List<String> names = model.peers().stream()
                .filter(member -> member.conversation()
                        .filter(leg -> leg.peerStatus().recording())
                        .isPresent())
                .map(Room.Member::name)
                .toList();
        return names.isEmpty()
                ? Optional.empty()
                : Optional.of(BannerContent.standing(MessageCode.RECORDED_BY.with(String.join(", ", names))));
    }

    private Optional<BannerContent> hosted() {
        String names = model.groups(group -> true).stream()
                .flatMap(
                        group -> group.members().stream().map(Room.Member::name).filter(group::isHosted))
                .distinct()
                .collect(Collectors.joining(", "));
        return names.isEmpty()
                ? Optional.empty()
                : Optional.of(BannerContent.standing(MessageCode.HOSTED_PEERS.with(names)));
    }

    private Optional<BannerContent> connection(PhoneState state) {
        ConnectionState connection = state.presence().connection();
        if (connection instanceof ConnectionState.Failed failed) {
            Action retry = new Action("Try again", () -> model.ask(new Command.Reconnect()));
            return Optional.of(BannerContent.standing(
                    MessageCode.NO_CONNECTION.with(failed.message()), change(pageThatMends(failed)), retry));
        }
        return connection instanceof ConnectionState.Retrying retrying
                ? Optional.of(
                        BannerContent.standing(MessageCode.OFFLINE.with(retrying.message()), change(Page.NETWORK)))
                : Optional.empty();
    }

    private BannerContent of(Notice notice) {
        List<Action> actions = notice.topic() == Notice.Topic.HOSTING
                ? List.of(new Action("Stop trying", () -> model.hosting().set(false)))
                : List.of();
        return new BannerContent(
                notice.severity(),
                Words.sentence(notice.message()),
                actions,
                Optional.of(() -> model.ask(new Command.Dismiss(notice))));
    }

    private BannerContent of(News.Item item) {
        List<Action> actions = item.folder().stream()
                .map(folder -> new Action("Show folder", () -> dialogs.reveal(folder)))
                .toList();
        return new BannerContent(
                Severities.of(item.message()),
                Words.sentence(item.message().text()),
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

    private static Message describe(Impairment link) {
        StringJoiner harm = new StringJoiner(", ", ": ", "").setEmptyValue("");
        addUnlessZero(harm, link.delayMs(), " ms delay");
        addUnlessZero(harm, link.jitterMs(), " ms jitter");
        addUnlessZero(harm, link.lossPercent(), "% loss");
        addUnlessZero(harm, link.capacityKbps(), " kbit/s limit");
        return MessageCode.SIMULATING.with(harm);
    }

    private static void addUnlessZero(StringJoiner list, double amount, String what) {
        if (amount > 0) {
            list.add(Figures.plain(amount) + what);
        }
    }
}
