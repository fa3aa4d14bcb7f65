package intercom.ui.internal.kit;

import java.util.Objects;

/** Finds the style sheet and the pictures that come with the app. */
public final class Assets {
    private Assets() {}

    public static String url(String name) {
        return Objects.requireNonNull(Assets.class.getResource("/intercom/ui/" + name), name)
                .toExternalForm();
    }
}
