package intercom.ui.internal.room;

import intercom.ui.internal.model.CallLabels;
import intercom.ui.internal.model.News;
import intercom.ui.internal.model.PhoneModel;
import org.jspecify.annotations.Nullable;

/** Makes news of each arrival and departure, for as long as the user is in the room. */
public final class Comings {
    private final PhoneModel model;
    private News.@Nullable Item told;

    private Comings(PhoneModel model) {
        this.model = model;
    }

    public static void announce(PhoneModel model) {
        Comings comings = new Comings(model);
        model.watch(CallLabels::attendance).subscribe(comings::tell);
        model.watch(state -> state.currentRoom().isPresent()).subscribe(inside -> {
            if (!inside && comings.told != null) {
                model.news().withdraw(comings.told);
            }
        });
    }

    private void tell(CallLabels.Attendance before, CallLabels.Attendance now) {
        if (model.state().currentRoom().isPresent()) {
            CallLabels.change(before, now)
                    .ifPresent(change -> told = model.news().tell(change));
        }
    }
}
