package intercom.ui.internal.call;

import intercom.net.CallState;
import intercom.ui.internal.kit.FileDialogs;
import intercom.ui.internal.model.Page;
import intercom.ui.internal.model.PhoneModel;
import intercom.ui.internal.room.SecondCaller;
import java.util.function.Consumer;
import javafx.scene.Node;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.VBox;

/** Beside the sidebar: the talk panel, with the same banners as the call's view. A call that rings or is dialled closes it. */
public final class PanelArea extends BorderPane {
    public PanelArea(PhoneModel model, FileDialogs dialogs, Consumer<Page> opener, Node panel) {
        getStyleClass().add("main");
        setMinSize(0, 0);
        setCenter(panel);
        // Below, so that no key moves from under the pointer.
        setBottom(new VBox(new SecondCaller(model, false), new Banners(model, dialogs, opener, false)));
        model.watch(state -> PhoneModel.isRinging(state) || state.call() instanceof CallState.Dialling)
                .subscribe((before, begun) -> {
                    if (begun) {
                        model.panel().set(false);
                    }
                });
    }
}
