package intercom.ui.internal.pages;

import static intercom.ui.internal.kit.Fields.section;
import static intercom.ui.internal.kit.Fields.toggle;
import static intercom.ui.internal.kit.Widgets.button;
import static intercom.ui.internal.kit.Widgets.hint;
import static intercom.ui.internal.kit.Widgets.label;
import static intercom.ui.internal.kit.Widgets.shownWhen;
import static intercom.ui.internal.kit.Widgets.wrapped;

import atlantafx.base.theme.Styles;
import intercom.internal.message.MessageCode;
import intercom.remote.internal.control.ControlSettings;
import intercom.remote.internal.phones.PageSettings;
import intercom.remote.internal.phones.PhoneBook;
import intercom.remote.internal.phones.PhoneHost;
import intercom.remote.internal.phones.QrCode;
import intercom.remote.internal.switches.RemoteSettings;
import intercom.remote.internal.switches.Remotes;
import intercom.remote.internal.tls.ListenAddress;
import intercom.ui.internal.kit.Fields;
import intercom.ui.internal.kit.Widgets;
import intercom.ui.internal.model.RemoteModel;
import intercom.ui.internal.model.Setting;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import javafx.beans.value.ObservableValue;
import javafx.scene.AccessibleRole;
import javafx.scene.Node;
import javafx.scene.canvas.Canvas;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.control.Button;
import javafx.scene.layout.VBox;
import javafx.scene.paint.Color;
import org.kordamp.ikonli.feather.Feather;

/** Lets phones join, and lets scripts and button boxes drive this window. */
final class RemoteSections {
    private static final DateTimeFormatter CLOCK = DateTimeFormatter.ofPattern("HH:mm", Locale.ENGLISH);

    private final RemoteModel remote;

    RemoteSections(RemoteModel remote) {
        this.remote = remote;
    }

    Node phones() {
        VBox offer = Widgets.column();
        VBox list = Widgets.column();
        ObservableValue<Optional<PhoneHost.View>> host = remote.standing().map(Remotes.Standing::host);
        host.map(view -> view.flatMap(PhoneHost.View::link))
                .subscribe(
                        link -> offer.getChildren().setAll(link.map(this::offer).orElse(List.of())));
        host.map(view -> view.map(PhoneHost.View::phones).orElse(List.of()))
                .subscribe(phones ->
                        list.getChildren().setAll(phones.stream().map(this::row).toList()));
        return section(
                "Phones",
                toggle(
                        "Let phones join",
                        "A phone's browser becomes a peer, run by this computer, which can hear its calls.",
                        remote.settings()
                                .part(RemoteSettings::phones, RemoteSettings::withPhones)
                                .part(PageSettings::on, PageSettings::withOn)),
                problem(Remotes.Standing::phonesProblem),
                shownWhen(
                        host.map(Optional::isPresent),
                        Widgets.column(
                                offer,
                                Widgets.withIcon(button("New link", remote::offerLink), Feather.SMARTPHONE),
                                list)));
    }

    Node control() {
        Setting<ControlSettings> control = remote.settings().part(RemoteSettings::control, RemoteSettings::withControl);
        Setting<String> port =
                control.part(now -> String.valueOf(now.port()), (now, text) -> now.withPort(ListenAddress.port(text)));
        ObservableValue<List<String>> urls = remote.standing().map(Remotes.Standing::controlUrls);
        return section(
                "Control",
                toggle(
                        "Remote control",
                        "Lets scripts and button boxes that have the token do all that you can.",
                        control.part(ControlSettings::on, ControlSettings::withOn)),
                shownWhen(control.value().map(ControlSettings::on), Fields.text("Control port", "", port)),
                problem(Remotes.Standing::controlProblem),
                shownWhen(
                        urls.map(served -> !served.isEmpty()),
                        Widgets.column(
                                wrapped(label(urls.map(served -> "Served at " + String.join(" and ", served)), "hint")),
                                button(
                                        "Copy token",
                                        () -> Widgets.copy(
                                                remote.standing().getValue().token())))));
    }

    private List<Node> offer(PhoneBook.Link link) {
        List<Node> parts = new ArrayList<>(List.of(
                hint("Scan this with one phone, before "
                        + CLOCK.format(link.expires().atZone(ZoneId.systemDefault())) + "."),
                picture(new QrCode(link.url())),
                Widgets.styled(
                        Widgets.row(
                                Widgets.growing(Widgets.withId(hint(link.url()), "phone-link")),
                                Widgets.iconButton("Copy the link", Feather.COPY, () -> Widgets.copy(link.url()))),
                        "address")));
        remote.standing()
                .getValue()
                .host()
                .flatMap(PhoneHost.View::fingerprint)
                .ifPresent(digest -> parts.add(
                        hint(MessageCode.CERTIFICATE_ADVICE.with(digest).text())));
        return parts;
    }

    /** Black on white in either theme, as cameras expect. */
    private static Node picture(QrCode code) {
        int module = Math.max(2, 225 / code.size());
        Canvas canvas = new Canvas(module * code.size(), module * code.size());
        GraphicsContext pen = canvas.getGraphicsContext2D();
        for (int y = 0; y < code.size(); y++) {
            for (int x = 0; x < code.size(); x++) {
                pen.setFill(code.isDark(x, y) ? Color.BLACK : Color.WHITE);
                pen.fillRect(x * module, y * module, module + 1, module + 1);
            }
        }
        canvas.setAccessibleRole(AccessibleRole.IMAGE_VIEW);
        canvas.setAccessibleText("The link as a QR code");
        return Widgets.withId(canvas, "phone-code");
    }

    private Node row(PhoneHost.Listed phone) {
        Button remove = Widgets.named(
                button("Remove", () -> remote.removePhone(phone.name()), Styles.SMALL),
                "Remove the phone " + phone.name());
        return Widgets.row(
                Widgets.growing(Widgets.lines(label(phone.name()), hint(phone.here() ? "Connected" : "Not connected"))),
                Widgets.unshrinkable(remove));
    }

    private Node problem(Function<Remotes.Standing, String> part) {
        ObservableValue<String> text = remote.standing().map(part);
        return shownWhen(text.map(why -> !why.isEmpty()), wrapped(label(text, "refusal")));
    }
}
