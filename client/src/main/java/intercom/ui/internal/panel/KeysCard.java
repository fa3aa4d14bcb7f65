package intercom.ui.internal.panel;

import intercom.call.internal.control.GroupView;
import intercom.settings.Routines;
import intercom.ui.internal.jobs.DailyJobs;
import intercom.ui.internal.kit.Fields;
import intercom.ui.internal.kit.Widgets;
import intercom.ui.internal.model.PhoneModel;
import intercom.ui.internal.model.Setting;
import intercom.ui.internal.pages.KeyPicker;
import java.util.function.Predicate;
import javafx.beans.binding.Bindings;
import javafx.beans.value.ObservableValue;
import javafx.scene.layout.VBox;

/** The panel's keys for every program, and whether it fills itself at a start. */
final class KeysCard extends VBox {
    KeysCard(PhoneModel model, DailyJobs jobs, ObservableValue<String> problem) {
        Predicate<String> taken = key -> DailyJobs.isTaken(model, key);
        Setting<Routines> routines = model.routines();
        VBox groups = Widgets.column();
        model.groups()
                .map(all -> all.stream()
                        .filter(DailyJobs::isStored)
                        .map(GroupView::id)
                        .toList())
                .subscribe(ids -> groups.getChildren()
                        .setAll(model.groups(group -> ids.contains(group.id())).stream()
                                .map(group -> new KeyPicker(
                                        (group.isChannel() ? "Room " : "Station ") + group.name(),
                                        jobs.ownKeyOf(group),
                                        taken))
                                .toList()));
        getChildren()
                .addAll(
                        Cards.heading("Keys for every program"),
                        new KeyPicker(
                                "Announce",
                                DailyJobs.freeing(
                                        model, routines.part(Routines::announceKey, Routines::withAnnounceKey)),
                                taken),
                        new KeyPicker(
                                "Reply",
                                DailyJobs.freeing(model, routines.part(Routines::replyKey, Routines::withReplyKey)),
                                taken),
                        Widgets.shownWhen(Bindings.isNotEmpty(groups.getChildren()), groups),
                        Cards.note(problem, "refusal"),
                        Fields.toggle(
                                "Rejoin at the start",
                                "Rooms and monitors come back by themselves, with the talk keys off.",
                                routines.part(Routines::rejoin, Routines::withRejoin)));
    }
}
