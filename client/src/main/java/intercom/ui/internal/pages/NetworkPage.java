package intercom.ui.internal.pages;

import static intercom.ui.internal.kit.Fields.section;
import static intercom.ui.internal.kit.Fields.slider;
import static intercom.ui.internal.kit.Fields.toggle;
import static intercom.ui.internal.kit.Widgets.hint;
import static intercom.ui.internal.kit.Widgets.shownWhen;

import intercom.call.PhoneState;
import intercom.call.internal.control.Command;
import intercom.media.BufferMode;
import intercom.media.Impairment;
import intercom.media.MediaSettings;
import intercom.settings.Account;
import intercom.settings.NearbySettings;
import intercom.ui.chart.Figures;
import intercom.ui.internal.kit.Fields;
import intercom.ui.internal.kit.Widgets;
import intercom.ui.internal.model.PhoneModel;
import intercom.ui.internal.model.Setting;
import intercom.ui.internal.nearby.InvitationActions;
import intercom.ui.internal.nearby.Visits;
import java.util.List;
import java.util.function.Function;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.PasswordField;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** The server, hosting, phones and control, how calls cope with a bad network, and a way to make the network bad on purpose. */
final class NetworkPage extends VBox {
    private static final double[] MILLISECONDS = {0, 5, 10, 20, 30, 40, 60, 80, 100, 150, 200, 300, 500, 1000};
    private static final double[] LOSS_PERCENTS = {0, 0.5, 1, 2, 3, 5, 8, 10, 15, 20, 30, 50, 100};
    private static final double[] BURST_PACKETS = {1, 2, 3, 4, 6, 8, 12, 16};
    private static final double[] CAPACITIES_KBPS = {0, 2000, 1000, 500, 350, 250, 180, 120, 80, 50};
    private static final double FIRST_FIXED_BUFFER_MS = 40;

    private final PhoneModel model;

    NetworkPage(PhoneModel model, DesktopFacts facts) {
        this.model = model;
        getChildren().add(server());
        facts.remotes()
                .map(RemoteSections::new)
                .ifPresent(remote -> getChildren().addAll(remote.phones(), remote.control()));
        getChildren().addAll(coping(), privacy(), impairment());
    }

    private Node server() {
        ObservableValue<Boolean> away = Visits.away(model);
        Setting<NearbySettings> nearby = Visits.settings(model);
        return section(
                "Server",
                Visits.banner(model),
                shownWhen(
                        away,
                        password("Its password", nearby.part(NearbySettings::password, NearbySettings::withPassword))),
                shownWhen(away.map(is -> !is), ownServer()),
                shownWhen(
                        model.watch(state -> !PhoneModel.isFree(state)),
                        hint("Changes here take effect after the call.")),
                toggle(
                        "Use the local network",
                        "Lists servers nearby, and announces yours by your name while you host.",
                        nearby.part(NearbySettings::agreed, NearbySettings::withAgreed)),
                Widgets.withIcon(
                        Widgets.button(InvitationActions.COPY, () -> InvitationActions.copy(model)), Feather.LINK));
    }

    private VBox ownServer() {
        Setting<Account> account = model.account();
        VBox addresses = Widgets.column();
        model.watch(state -> state.presence().hostAddresses()).subscribe(hosted -> show(hosted, addresses));
        return Widgets.styled(
                new VBox(
                        Fields.text("Address", "This computer", account.part(Account::server, Account::withServer)),
                        password("Password", account.part(Account::password, Account::withPassword)),
                        toggle("Host others", "Lets people on your network join this computer.", model.hosting()),
                        shownWhen(
                                model.watch(state ->
                                        !state.presence().hostAddresses().isEmpty()),
                                addresses)),
                "section");
    }

    private static VBox password(String name, Setting<String> setting) {
        return Fields.text(name, "None", setting, new PasswordField());
    }

    private static void show(List<String> addresses, VBox list) {
        list.getChildren().setAll(hint("Others type this as their server's address:"));
        for (String address : addresses) {
            Runnable copy = () -> Widgets.copy(address);
            list.getChildren()
                    .add(Widgets.styled(
                            Widgets.row(
                                    Widgets.growing(Widgets.wrapped(Widgets.label(address, "strong"))),
                                    Widgets.iconButton("Copy " + address, Feather.COPY, copy)),
                            "address"));
        }
    }

    private Node coping() {
        Setting<MediaSettings> media = model.media();
        Setting<BufferMode> buffer = media.part(MediaSettings::buffer, MediaSettings::withBuffer);
        Setting<Boolean> automatic = buffer.part(
                mode -> mode instanceof BufferMode.Automatic,
                (mode, on) -> on ? BufferMode.AUTOMATIC : new BufferMode.Fixed(FIRST_FIXED_BUFFER_MS));
        Setting<Double> fixedMs = buffer.part(
                mode -> mode instanceof BufferMode.Fixed fixed ? fixed.ms() : FIRST_FIXED_BUFFER_MS,
                (mode, ms) -> new BufferMode.Fixed(ms));
        return section(
                "On a poor connection",
                toggle(
                        "Automatic bitrate",
                        "Sends less than you chose when the link is full.",
                        media.part(MediaSettings::adapt, MediaSettings::withAdapt)),
                toggle(
                        "Error correction",
                        "Sends lost packets again, or adds repair packets.",
                        media.part(MediaSettings::fec, MediaSettings::withFec)),
                toggle("Automatic buffer", "Waits just long enough for uneven packets.", automatic),
                shownWhen(automatic.value().map(on -> !on), slider("Fixed buffer", fixedMs, in(" ms"), MILLISECONDS)));
    }

    private Node privacy() {
        return section(
                "Privacy",
                toggle(
                        "Constant rate",
                        "Sends as much in silence as in speech, so the network cannot see when you talk.",
                        model.media().part(MediaSettings::constantRate, MediaSettings::withConstantRate)));
    }

    private Node impairment() {
        Setting<Impairment> link =
                Setting.of(model.watch(PhoneState::impairment), value -> model.ask(new Command.Impair(value)));
        Setting<Double> burst = link.part(
                now -> (double) now.burstPackets(), (now, packets) -> now.withBurstPackets(packets.intValue()));
        return Widgets.styled(
                section(
                        "Simulate a bad network",
                        hint("Harms the sound that you send, on purpose. Call echo to watch the graphs respond."),
                        slider(
                                "Added delay",
                                link.part(Impairment::delayMs, Impairment::withDelayMs),
                                in(" ms"),
                                MILLISECONDS),
                        slider(
                                "Added jitter",
                                link.part(Impairment::jitterMs, Impairment::withJitterMs),
                                in(" ms"),
                                MILLISECONDS),
                        slider(
                                "Packet loss",
                                link.part(Impairment::lossPercent, Impairment::withLossPercent),
                                in("%"),
                                LOSS_PERCENTS),
                        slider("Lost in a row", burst, in(""), BURST_PACKETS),
                        slider(
                                "Capacity limit",
                                link.part(Impairment::capacityKbps, Impairment::withCapacityKbps),
                                kbps -> kbps == 0 ? "none" : in(" kbit/s").apply(kbps),
                                CAPACITIES_KBPS)),
                "hazard");
    }

    private static Function<Double, String> in(String unit) {
        return value -> Figures.plain(value) + unit;
    }
}
