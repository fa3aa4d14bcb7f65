package intercom.ui.internal.panel;

import intercom.call.internal.control.Asides;
import intercom.call.internal.control.GroupView;
import intercom.net.internal.group.Job;
import intercom.ui.internal.jobs.DailyJobs;
import intercom.ui.internal.kit.HoldButton;
import intercom.ui.internal.kit.Ticker;
import intercom.ui.internal.kit.Widgets;
import intercom.ui.internal.model.PhoneModel;
import intercom.ui.internal.model.Setting;
import intercom.ui.internal.room.RoomDialog;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleDoubleProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** A card for each room and monitor, and then those for announcing, text and keys, in as many columns as fit. */
public final class TalkPanel extends BorderPane {
    private static final double LEAST_CARD_WIDTH = 280;
    private static final double GAP = 10;

    /** A card lasts as long as its group, so that no key is lost from under a finger. */
    private record Card(ObjectProperty<GroupView> group, boolean isChannel, VBox view) {}

    private final PhoneModel model;
    private final DailyJobs jobs;
    private final FlowPane grid = Widgets.styled(new FlowPane(GAP, GAP), "cards");
    private final DoubleProperty cardWidth = new SimpleDoubleProperty(LEAST_CARD_WIDTH);
    private final Map<Long, Card> cards = new LinkedHashMap<>();
    private final TextCard text;
    private final ScrollPane scroller = Widgets.scrolling(grid);

    /** {@code keyProblem} says why keys do not work in other programs, or is empty. */
    public TalkPanel(PhoneModel model, DailyJobs jobs, Ticker ticker, ObservableValue<String> keyProblem) {
        this.model = model;
        this.jobs = jobs;
        text = new TextCard(model, jobs.transcript());
        grid.setPadding(new Insets(GAP));
        grid.getChildren()
                .addAll(
                        sized(new AnnounceCard(model, jobs)),
                        sized(text),
                        sized(new KeysCard(model, jobs, keyProblem)));
        grid.widthProperty().subscribe(width -> {
            double room = width.doubleValue() - GAP - 1;
            cardWidth.set(Math.floor(room / Math.max(1, Math.floor(room / (LEAST_CARD_WIDTH + GAP))) - GAP));
        });
        Widgets.styled(Cards.withStyle(this), "talk-panel");
        setMinSize(0, 0);
        setTop(bar());
        setCenter(scroller);
        model.groups().subscribe(this::show);
        ticker.onTick(this, this::tick);
    }

    public void focusText() {
        double spare = grid.getHeight() - scroller.getViewportBounds().getHeight();
        scroller.setVvalue(spare > 0 ? Math.min(1, (text.getLayoutY() - GAP) / spare) : 0);
        text.focusLine();
    }

    private Node bar() {
        ObservableValue<Optional<String>> last = model.asides().map(Asides::lastFrom);
        HoldButton reply = new HoldButton(
                jobs.reply(),
                model.asides().map(now -> now.to().isPresent() && now.to().equals(now.lastFrom())));
        reply.textProperty()
                .bind(last.map(
                        name -> name.map(who -> "Hold to reply to " + who).orElse("")));
        Widgets.shownWhen(last.map(Optional::isPresent), Widgets.withIcon(reply, Feather.CORNER_UP_LEFT));
        ObservableValue<Boolean> muted = model.watch(state -> state.controls().muted());
        ToggleButton mute = Widgets.toggle(Feather.MIC, Feather.MIC_OFF, Setting.of(muted, on -> model.toggleMute()));
        mute.textProperty().bind(muted.map(on -> on ? "Muted" : "Mute"));
        Widgets.shownWhen(
                model.watch(PhoneModel::canToggleMute), Widgets.styled(Widgets.named(mute, "Mute"), "alarming"));
        return Widgets.styled(
                Widgets.row(
                        Widgets.unshrinkable(Widgets.label("Talk panel", "peer-name")),
                        Widgets.gap(),
                        reply,
                        Widgets.withIcon(
                                Widgets.button("Join a room…", () -> RoomDialog.show(model, this, "")), Feather.PLUS),
                        mute,
                        Widgets.iconButton(
                                "Close the talk panel",
                                Feather.X,
                                () -> model.panel().set(false))),
                "panel-bar");
    }

    private void show(List<GroupView> all) {
        Map<Long, GroupView> wanted = new LinkedHashMap<>();
        all.stream().filter(TalkPanel::hasCard).forEach(group -> wanted.put(group.id(), group));
        for (Card card : List.copyOf(cards.values())) {
            GroupView now = wanted.get(card.group().get().id());
            if (now == null || now.isChannel() != card.isChannel()) {
                cards.remove(card.group().get().id());
                grid.getChildren().remove(card.view());
            } else {
                card.group().set(now);
            }
        }
        wanted.values().stream().filter(group -> !cards.containsKey(group.id())).forEach(this::add);
    }

    private static boolean hasCard(GroupView group) {
        return group.job() == Job.MONITORING || (group.isConversation() && (group.underWay() || group.hasRoom()));
    }

    private void add(GroupView first) {
        ObjectProperty<GroupView> group = new SimpleObjectProperty<>(first);
        VBox view =
                first.job() == Job.MONITORING ? new MonitorCard(model, jobs, group) : new RoomCard(model, jobs, group);
        grid.getChildren().add(cards.size(), sized(view));
        cards.put(first.id(), new Card(group, first.isChannel(), view));
    }

    private VBox sized(VBox card) {
        card.prefWidthProperty().bind(cardWidth);
        return Widgets.styled(card, "panel", "card");
    }

    private void tick() {
        for (Card card : cards.values()) {
            if (card.view() instanceof MonitorCard monitor) {
                monitor.hear(model.phone().levelOf(card.group().get().name()));
            }
        }
    }
}
