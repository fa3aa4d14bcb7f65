package intercom.ui.internal.call;

import static intercom.ui.internal.kit.Widgets.button;
import static intercom.ui.internal.kit.Widgets.label;
import static intercom.ui.internal.kit.Widgets.row;
import static intercom.ui.internal.kit.Widgets.shownWhen;
import static intercom.ui.internal.kit.Widgets.styled;
import static intercom.ui.internal.kit.Widgets.withIcon;
import static intercom.ui.internal.kit.Widgets.withId;

import atlantafx.base.theme.Styles;
import intercom.audio.Direction;
import intercom.call.PhoneState;
import intercom.call.Room;
import intercom.call.internal.control.Command;
import intercom.net.CallState;
import intercom.ui.chart.LevelMeter;
import intercom.ui.internal.kit.FileDialogs;
import intercom.ui.internal.kit.Ticker;
import intercom.ui.internal.kit.Widgets;
import intercom.ui.internal.model.CallLabels;
import intercom.ui.internal.model.Participant;
import intercom.ui.internal.model.PhoneModel;
import intercom.ui.internal.room.RoomDialog;
import java.util.List;
import java.util.Optional;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.binding.BooleanExpression;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.TilePane;
import org.kordamp.ikonli.feather.Feather;

/** Who the call is with and how it is carried, beside its controls; afterwards, why it ended. */
final class CallBar extends HBox {
    private static final int ROOMY_ABOVE = 720;
    private static final int FACES_BESIDE_METERS = 4;

    private final PhoneModel model;
    private final Ticker ticker;

    CallBar(PhoneModel model, Ticker ticker, FileDialogs dialogs, Recordings recordings, Runnable close) {
        this.model = model;
        this.ticker = ticker;
        ObservableValue<List<Participant>> others = model.participants()
                .map(all -> all.stream().filter(person -> !person.isMe()).toList());
        ObservableValue<String> names = model.watchLeg(leg -> title());
        ObservableValue<Boolean> connected = model.connected();
        ObservableValue<Boolean> over = connected.map(is -> !is);
        Node who = Widgets.growing(Widgets.lines(
                withId(Widgets.name(names, "peer-name"), "peer"),
                shownWhen(model.talking(), facts(others)),
                shownWhen(over, withId(Widgets.wrapped(label(model.watch(CallBar::ending), "hint")), "ending"))));
        Button again = withIcon(button("", this::callAgain, Styles.ACCENT), Feather.PHONE);
        again.textProperty().bind(model.watch(state -> namedRoom(state).isPresent() ? "Join again" : "Call again"));
        BooleanBinding roomy = widthProperty().greaterThan(ROOMY_ABOVE);
        BooleanExpression few =
                BooleanExpression.booleanExpression(others.map(people -> people.size() <= FACES_BESIDE_METERS));
        Node meters = Widgets.unshrinkable(Widgets.lines(meter(Direction.INPUT), meter(Direction.OUTPUT)));
        getStyleClass().addAll("row", "call-bar");
        getChildren()
                .addAll(
                        faces(others),
                        who,
                        shownWhen(model.connected().and(roomy.or(few)), meters),
                        shownWhen(connected, CallButtons.all(model, dialogs, recordings, roomy)),
                        shownWhen(over, row(again, button("Close", close))));
    }

    /** One large face, or two rows of small ones. */
    private Node faces(ObservableValue<List<Participant>> others) {
        TilePane faces = Widgets.unshrinkable(styled(new TilePane(), "faces"));
        others.subscribe(people -> faces.setPrefColumns(Math.max(1, (people.size() + 1) / 2)));
        others.subscribe(people -> faces.pseudoClassStateChanged(Speakers.MANY, people.size() > 1));
        new Speakers(faces, others, (person, face) -> face, model, ticker);
        return shownWhen(others.map(people -> !people.isEmpty()), faces);
    }

    private void callAgain() {
        namedRoom(model.state())
                .ifPresentOrElse(
                        room -> RoomDialog.show(model, this, room.name()),
                        () -> model.leg().ifPresent(last -> model.ask(new Command.Call(last.peer()))));
    }

    private String title() {
        PhoneState state = model.state();
        return namedRoom(state)
                .map(room -> "Room " + room.name())
                .or(() -> state.currentRoom().map(CallLabels::name))
                .orElseGet(() -> model.shownPeer().getValue());
    }

    private static Optional<Room> namedRoom(PhoneState state) {
        return state.room().filter(CallLabels::hasOwnName);
    }

    private Node facts(ObservableValue<List<Participant>> others) {
        Label muted = withIcon(label("They are muted", "hint", "warning-ink"), Feather.MIC_OFF);
        Label whose = withIcon(Widgets.name(model.shownPeer(), "hint", "whose"), Feather.ACTIVITY);
        FlowPane facts = new FlowPane(
                shownWhen(model.watch(state -> state.room().isEmpty()), CallFacts.clock(model, ticker)),
                shownWhen(model.watch(state -> state.room().isPresent()), withId(whose, "shown-member")),
                CallFacts.path(model),
                CallFacts.safetyCode(model),
                CallFacts.echo(model, ticker),
                shownWhen(others.map(people -> people.stream().allMatch(Participant::muted)), muted));
        facts.setPrefWrapLength(0);
        return styled(facts, "facts");
    }

    private Node meter(Direction direction) {
        boolean mine = direction == Direction.INPUT;
        LevelMeter meter = new LevelMeter(mine ? "Your level" : "Their level");
        ticker.onTick(meter, () -> meter.show(model.phone().level(direction)));
        return styled(row(Widgets.icon(mine ? Feather.MIC : Feather.VOLUME_2), meter), "meter");
    }

    private static String ending(PhoneState state) {
        return state.room()
                .map(Room::message)
                .orElse(state.call() instanceof CallState.Ended ended ? ended.message() : "");
    }
}
