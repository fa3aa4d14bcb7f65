package intercom.ui.internal.nearby;

import static intercom.ui.internal.kit.Widgets.growing;
import static intercom.ui.internal.kit.Widgets.label;
import static intercom.ui.internal.kit.Widgets.row;
import static intercom.ui.internal.kit.Widgets.shownWhen;
import static intercom.ui.internal.kit.Widgets.styled;

import atlantafx.base.theme.Styles;
import intercom.call.PhoneState;
import intercom.nearby.NearbyServer;
import intercom.ui.internal.kit.Widgets;
import intercom.ui.internal.model.PhoneModel;
import java.util.List;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.VBox;

/** The servers that are announced on the local network, each a click away. It hides in calls and in the compact view. */
public final class NearbySection extends VBox {
    private final PhoneModel model;

    public NearbySection(PhoneModel model) {
        this.model = model;
        ObservableValue<List<NearbyServer>> servers = model.watch(NearbySection::others);
        VBox rows = styled(new VBox(), "servers");
        servers.subscribe(found ->
                rows.getChildren().setAll(found.stream().map(this::rowOf).toList()));
        ScrollPane list = Widgets.scrolling(rows);
        list.setMinHeight(USE_PREF_SIZE);

        Button host = Widgets.button("Host here", () -> model.hosting().set(true), Styles.SMALL);
        Node status = growing(Widgets.wrapped(label(model.watch(NearbySection::status), "hint")));
        Node heading = row(
                Widgets.unshrinkable(label("Nearby", "strong")),
                status,
                shownWhen(model.watch(NearbySection::couldHost), host));
        getChildren().addAll(heading, shownWhen(servers.map(found -> !found.isEmpty()), list));
        shownWhen(model.watch(NearbySection::isOfUse), NearbyStyle.applied(styled(this, "nearby")));
    }

    private Node rowOf(NearbyServer server) {
        Button join = Widgets.button("Join", () -> model.phone().visit(server), Styles.SMALL, Styles.ACCENT);
        join.setAccessibleText("Join " + server.name() + " at " + server.where());
        Node name = Widgets.name(new SimpleStringProperty(server.name()));
        return row(growing(Widgets.lines(name, label(server.where(), "hint"))), join);
    }

    private static boolean isOfUse(PhoneState state) {
        boolean settled = state.serverName().isPresent() && others(state).isEmpty();
        return state.settings().nearby().agreed()
                && PhoneModel.isFree(state)
                && !settled
                && !state.settings().appearance().compact();
    }

    private static List<NearbyServer> others(PhoneState state) {
        return state.vicinity().servers().stream()
                .filter(server -> state.listedServer().filter(server::equals).isEmpty())
                .toList();
    }

    private static boolean couldHost(PhoneState state) {
        return state.presence().ownServer() && !state.presence().hosting();
    }

    private static String status(PhoneState state) {
        if (!others(state).isEmpty()) {
            return state.presence().hosting() ? "Joining ends your hosting" : "";
        }
        return state.vicinity().announced() ? "Others here can join you" : "No server yet";
    }
}
