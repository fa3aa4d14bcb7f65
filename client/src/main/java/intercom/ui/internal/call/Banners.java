package intercom.ui.internal.call;

import static intercom.ui.internal.kit.Widgets.button;

import atlantafx.base.theme.Styles;
import intercom.ui.internal.kit.Banner;
import intercom.ui.internal.kit.FileDialogs;
import intercom.ui.internal.kit.Ticker;
import intercom.ui.internal.kit.Widgets;
import intercom.ui.internal.model.Page;
import intercom.ui.internal.model.PhoneModel;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import javafx.scene.Node;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** One banner at a time: the newest message, with a button that leafs through the others. */
final class Banners extends VBox {
    private static final Duration TIME_TO_READ = Duration.ofSeconds(10);

    private final BannerContents source;
    private final boolean stacked;
    private List<BannerContent> messages = List.of();
    private int shown;

    Banners(PhoneModel model, FileDialogs dialogs, Consumer<Page> opener, boolean stacked) {
        this.stacked = stacked;
        source = new BannerContents(model, dialogs, opener);
        model.watch(state -> state).subscribe(state -> refresh());
        model.groups().subscribe(groups -> refresh());
        model.news().latest().subscribe(item -> refresh());
    }

    private void refresh() {
        List<BannerContent> next = source.now();
        List<List<Object>> before = messages.stream().map(BannerContent::look).toList();
        List<List<Object>> after = next.stream().map(BannerContent::look).toList();
        if (after.equals(before)) {
            return;
        }
        int wanted = before.isEmpty() ? 0 : after.indexOf(before.get(shown));
        for (int i = next.size() - 1; i >= 0; i--) {
            if (!before.contains(after.get(i))) {
                wanted = i;
                letPass(next.get(i));
            }
        }
        messages = next;
        // Nothing pushes aside the warning that a peer may not be who they say.
        show(source.warnsOfKey() ? 0 : Math.max(0, wanted));
    }

    private static void letPass(BannerContent message) {
        if (message.passes()) {
            message.dismissal().ifPresent(dismissal -> Ticker.after(TIME_TO_READ, dismissal));
        }
    }

    private void show(int index) {
        shown = index;
        getChildren().setAll(messages.isEmpty() ? List.of() : List.of(banner(messages.get(index))));
    }

    private Node banner(BannerContent message) {
        List<Node> buttons = new ArrayList<>();
        message.actions().forEach(action -> buttons.add(button(action.name(), action.run(), Styles.SMALL)));
        if (messages.size() > 1) {
            var next = button((shown + 1) + " of " + messages.size(), this::leaf, Styles.SMALL, Styles.FLAT, "leaf");
            buttons.add(Widgets.named(Widgets.withIcon(next, Feather.CHEVRON_RIGHT), "Next message"));
        }
        message.dismissal().ifPresent(dismissal -> buttons.add(Widgets.iconButton("Dismiss", Feather.X, dismissal)));
        boolean wide = !message.actions().isEmpty() || messages.size() > 1;
        return Banner.of(message.severity(), message.text(), buttons, stacked && wide);
    }

    private void leaf() {
        show((shown + 1) % messages.size());
        lookup(".leaf").requestFocus();
    }
}
