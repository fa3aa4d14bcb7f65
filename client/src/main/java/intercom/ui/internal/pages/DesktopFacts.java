package intercom.ui.internal.pages;

import intercom.ui.internal.desktop.LoginItem;
import intercom.ui.internal.kit.FileDialogs;
import intercom.ui.internal.model.RemoteModel;
import java.util.Optional;
import javafx.beans.value.ObservableValue;

/**
 * What the pages need of the desktop around the window.
 *
 * @param keyProblem why keys do not work in other programs, or empty
 */
public record DesktopFacts(
        FileDialogs dialogs,
        ObservableValue<Boolean> hasTray,
        ObservableValue<String> keyProblem,
        LoginItem loginItem,
        Optional<RemoteModel> remotes) {}
