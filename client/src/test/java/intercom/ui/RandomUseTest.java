package intercom.ui;

import static org.assertj.core.api.Assertions.assertThat;

import intercom.audio.Melody;
import intercom.call.Phone;
import intercom.call.stats.Metric;
import intercom.call.stats.Reading;
import intercom.call.stats.Timeline;
import intercom.media.Impairment;
import intercom.net.CallState;
import intercom.ui.chart.Figures;
import intercom.ui.internal.model.Page;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.event.Event;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The window is resized, hidden and shown while views, calls and banners change at random. The fixture sees that nothing throws. */
@Tag("slow")
class RandomUseTest extends WindowFixture {
    private static final int STEPS = 40;

    /** Some beats of the window's ticker, in the call's own time, which a busy machine stretches. */
    private static final double SECONDS_TO_FOLLOW = 0.2;

    private static final Map<String, Metric> DELAYS = Map.of(
            "total-delay", Metric.TOTAL_MS, "compact-delay", Metric.TOTAL_MS, "sent-total-delay", Metric.SEND_TOTAL_MS);

    private Random random;
    private Phone peer;
    private int checks;

    @ParameterizedTest
    @ValueSource(longs = {1, 2})
    void nothingThrowsAndNoFigureIsOverASecondOld(long seed) {
        random = new Random(seed);
        openWindow();
        tray.setPresent(true);
        peer = join("attic");
        peer.play(Melody.tune());
        // The first call comes while the dashboard has never had a size.
        user.closeWindow();
        changeCall();
        changeBanner();
        List<Runnable> steps = List.of(
                this::resize,
                this::resize,
                user::closeWindow,
                this::switchView,
                this::switchPage,
                this::changeCall,
                this::changeBanner);
        for (int step = 0; step < STEPS; step++) {
            steps.get(random.nextInt(steps.size())).run();
            if (random.nextBoolean()) {
                user.launchesAgain("");
            }
            if (User.read(user.stage::isShowing) && me.state().call() instanceof CallState.Connected) {
                checkFigures("step " + step);
            }
            assertThat(user.faults()).as("faults at step %s", step).isEmpty();
        }
        assertThat(checks).as("delays that were on show").isGreaterThan(STEPS / 4);
    }

    private void resize() {
        // A tiling window manager does not ask for the least size.
        int width = random.nextInt(250, 1400);
        int height = random.nextInt(60, 1000);
        User.act(() -> {
            user.stage.setX(0);
            user.stage.setY(0);
            user.stage.setMinWidth(0);
            user.stage.setMinHeight(0);
            user.stage.setWidth(width);
            user.stage.setHeight(height);
        });
    }

    private void switchView() {
        me.update(settings -> settings.withAppearance(
                settings.appearance().withCompact(!settings.appearance().compact())));
    }

    private void switchPage() {
        KeyCode key = Page.TABS.get(random.nextInt(Page.TABS.size())).key();
        User.act(() -> {
            Event.fireEvent(user.stage, new KeyEvent(KeyEvent.KEY_PRESSED, "", "", key, false, true, false, false));
            Event.fireEvent(user.stage, new KeyEvent(KeyEvent.KEY_RELEASED, "", "", key, false, true, false, false));
        });
    }

    /** Ends the call, and mostly begins another at once. */
    private void changeCall() {
        if (me.state().call() instanceof CallState.Connected) {
            peer.hangUp();
            awaitCall(me, CallState.Ended.class);
            awaitCall(peer, CallState.Ended.class);
            if (random.nextInt(3) == 0) {
                return;
            }
        }
        peer.call("studio");
        awaitCall(me, CallState.Incoming.class);
        me.accept();
        awaitCall(me, CallState.Connected.class);
        awaitCall(peer, CallState.Connected.class);
    }

    /** The simulated delay also moves the figures, so that old ones differ from new. */
    private void changeBanner() {
        me.impair(Impairment.NONE.withDelayMs(random.nextInt(3) * 20));
        if (random.nextBoolean()) {
            me.playFile(folder.resolve("missing-" + random.nextInt() + ".wav"));
        }
    }

    private void checkFigures(String when) {
        Timeline timeline = conversation(me).timeline();
        awaitSample(me, "there is a sample", sample -> true);
        awaitCommands();
        double asked = timeline.latest().orElseThrow().seconds();
        awaitSample(me, "the call goes on", sample -> sample.seconds() >= asked + SECONDS_TO_FOLLOW);
        Map<String, String> shown = User.read(() -> User.visibleNodes()
                .filter(node -> node instanceof Label && node.getId() != null)
                .collect(Collectors.toMap(Node::getId, node -> ((Label) node).getText())));

        List<Reading> recent = timeline.last(Timeline.MAX_SECONDS).readings().stream()
                .filter(reading -> reading.seconds() >= asked - 1)
                .toList();
        assertThat(recent.stream().map(reading -> Figures.clock(Math.floor(reading.seconds()))))
                .as("the clock at %s", when)
                .contains(shown.get("clock"));
        DELAYS.forEach((id, metric) -> {
            // A call begins with no delay known.
            Stream<Double> delays = Stream.concat(
                    Stream.of(0.0).filter(none -> asked <= 1), recent.stream().map(reading -> reading.get(metric)));
            if (shown.containsKey(id)) {
                assertThat(delays.map(ms -> ms == 0 ? "– ms" : "≈ " + Figures.measured(ms) + " ms"))
                        .as("%s at %s", id, when)
                        .contains(shown.get(id));
                checks++;
            }
        });
    }
}
