package intercom.ui.internal.panel;

import intercom.call.internal.control.Command;
import intercom.call.internal.control.GroupView;
import intercom.call.internal.control.JobView;
import intercom.call.internal.control.Which;
import intercom.internal.message.Message;
import intercom.ui.internal.jobs.DailyJobs;
import intercom.ui.internal.kit.StopSlider;
import intercom.ui.internal.kit.Widgets;
import intercom.ui.internal.model.PhoneModel;
import intercom.ui.internal.model.Setting;
import java.util.stream.IntStream;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.beans.value.ObservableValue;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.ProgressBar;
import javafx.scene.control.Slider;
import javafx.scene.layout.VBox;

/** One station that is monitored: whether it is heard, its threshold under a meter of the same scale, and talk-back. */
final class MonitorCard extends VBox {
    private static final double LOWEST_DB = JobView.Monitor.LOWEST_THRESHOLD_DB;
    /** Slow enough to set a threshold against. */
    private static final double FALL_DB_PER_TICK = 1;

    private static final PseudoClass ABOVE = PseudoClass.getPseudoClass("above");

    private final ObservableValue<JobView.Monitor> monitor;
    private final IntegerProperty peakDb = new SimpleIntegerProperty((int) LOWEST_DB);

    MonitorCard(PhoneModel model, DailyJobs jobs, ObservableValue<GroupView> group) {
        GroupView first = group.getValue();
        String name = first.name();
        monitor = group.map(now -> (JobView.Monitor) now.work());
        getChildren()
                .addAll(
                        Cards.heading(
                                name,
                                Widgets.label("Monitor", "tag"),
                                Cards.leave(model, first, "Stop monitoring " + name)),
                        Cards.talkKey(model, jobs, group, "Talk back", "Talk back to " + name),
                        Cards.lamp(monitor.map(MonitorCard::status), monitor.map(MonitorCard::colour)),
                        Cards.note(
                                monitor.map(
                                        now -> now.alarm().map(Message::text).orElse("")),
                                "refusal"),
                        meter(name),
                        threshold(model, first),
                        Cards.level(model, group, name));
    }

    /** Takes the station's level at each beat of the {@link Ticker}. */
    void hear(double peak) {
        peakDb.set((int)
                Math.round(Math.max(Math.max(LOWEST_DB, peakDb.get() - FALL_DB_PER_TICK), 20 * Math.log10(peak))));
    }

    private Node meter(String name) {
        ProgressBar bar = new ProgressBar();
        ObservableValue<String> reading = peakDb.map(db -> decibels(db.doubleValue()));
        bar.progressProperty().bind(peakDb.map(db -> 1 - db.doubleValue() / LOWEST_DB));
        bar.accessibleTextProperty().bind(reading.map(text -> "Sound at " + name + ", " + text));
        monitor.flatMap(now -> peakDb.map(db -> db.doubleValue() > now.thresholdDb()))
                .subscribe(above -> bar.pseudoClassStateChanged(ABOVE, above));
        return Cards.captioned("Sound", bar, reading);
    }

    private Node threshold(PhoneModel model, GroupView station) {
        Setting<Double> threshold = Setting.of(
                monitor.map(JobView.Monitor::thresholdDb),
                db -> model.ask(new Command.Threshold(new Which.One(station.id()), db)));
        ObservableValue<String> reading = threshold.value().map(MonitorCard::decibels);
        double[] stops =
                IntStream.rangeClosed((int) LOWEST_DB, 0).asDoubleStream().toArray();
        Slider slider = new StopSlider("Threshold of " + station.name(), threshold, reading, stops);
        slider.setAccessibleHelp("The station is heard when its sound passes this.");
        return Cards.captioned("Threshold", slider, reading);
    }

    private static String decibels(double db) {
        return Math.round(db) + " dB";
    }

    private static String status(JobView.Monitor monitor) {
        if (monitor.alarm().isPresent()) {
            return "Not heard";
        }
        return !monitor.listening() ? "Connecting…" : monitor.sounding() ? "There is sound" : "Quiet";
    }

    private static String colour(JobView.Monitor monitor) {
        if (monitor.alarm().isPresent()) {
            return "off";
        }
        return !monitor.listening() ? "waiting" : monitor.sounding() ? "on" : "dark";
    }
}
