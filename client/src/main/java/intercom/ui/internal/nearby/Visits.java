package intercom.ui.internal.nearby;

import atlantafx.base.theme.Styles;
import intercom.settings.NearbySettings;
import intercom.settings.Settings;
import intercom.ui.internal.kit.Widgets;
import intercom.ui.internal.model.PhoneModel;
import intercom.ui.internal.model.Setting;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.layout.VBox;

/** What the pages share about being on somebody else's server. */
public final class Visits {
    private Visits() {}

    public static Setting<NearbySettings> settings(PhoneModel model) {
        return model.settings().part(Settings::nearby, Settings::withNearby);
    }

    public static ObservableValue<Boolean> away(PhoneModel model) {
        return settings(model).value().map(NearbySettings::away);
    }

    /** Names the visited server, with the way back. It shows only during a visit. */
    public static Node banner(PhoneModel model) {
        Button back = Widgets.button(
                "Go back", () -> settings(model).changer().accept(NearbySettings::withoutVisit), Styles.SMALL);
        back.disableProperty().bind(model.watch(state -> !PhoneModel.isFree(state)));
        Node words = Widgets.growing(Widgets.lines(
                Widgets.label("Visiting", "hint"),
                Widgets.name(model.watch(state -> state.serverName().orElse("")), "strong")));
        Node row = Widgets.row(words, Widgets.named(back, "Go back to your own server"));
        return Widgets.shownWhen(away(model), NearbyStyle.applied(Widgets.styled(new VBox(row), "visit")));
    }
}
