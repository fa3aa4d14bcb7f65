package intercom.ui.internal.nearby;

import intercom.ui.internal.kit.Assets;
import javafx.scene.Parent;

/** This package's own style sheet. */
final class NearbyStyle {
    private NearbyStyle() {}

    static <T extends Parent> T applied(T view) {
        view.getStylesheets().add(Assets.url("nearby.css"));
        return view;
    }
}
