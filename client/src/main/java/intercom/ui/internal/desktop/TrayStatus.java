package intercom.ui.internal.desktop;

import intercom.call.PhoneState;
import intercom.call.internal.control.Command;
import intercom.net.ConnectionState;
import intercom.settings.Settings;
import intercom.ui.internal.desktop.Tray.Look;
import intercom.ui.internal.jobs.Alerts;
import intercom.ui.internal.kit.Action;
import intercom.ui.internal.model.CallLabels;
import intercom.ui.internal.model.PhoneModel;
import java.util.ArrayList;
import java.util.List;

/** What the tray shows of a phone's state. */
public record TrayStatus(Look look, String text, boolean free, boolean undisturbed) {
    /** Keeps the tray in step with the phone. */
    public static void keep(Tray tray, PhoneModel model, Alerts alerts, Runnable open, Runnable quit) {
        model.watch(TrayStatus::of)
                .flatMap(call -> model.groups()
                        .flatMap(
                                groups -> alerts.shown().map(shown -> TrayJobs.of(call, model.state(), groups, shown))))
                .subscribe(now ->
                        tray.show(now.look(), now.text(), now.menu(now.call().menu(model, open, quit))));
    }

    private static TrayStatus of(PhoneState state) {
        Look look = lookOf(state);
        String second = state.waiting()
                .map(caller -> "; " + caller.call().peer() + " is calling")
                .orElse("");
        String recording = state.controls().recording().isPresent() ? ", recording" : "";
        String text =
                switch (look) {
                    case RINGING -> onItsWay(state);
                    case TALKING -> "talking, in " + CallLabels.place(state) + recording + second;
                    case IN_CALL -> "in " + CallLabels.place(state) + recording + second;
                    case MUTED -> "muted, in " + CallLabels.place(state) + recording + second;
                    default -> betweenCalls(state);
                };
        String missed = CallLabels.missed(state).map(calls -> "; " + calls).orElse("");
        return new TrayStatus(
                look, text + missed, PhoneModel.isFree(state), state.settings().doNotDisturb());
    }

    private static String betweenCalls(PhoneState state) {
        if (!(state.presence().connection() instanceof ConnectionState.Online)) {
            return "offline";
        }
        return state.settings().doNotDisturb()
                ? "do not disturb"
                : "online as " + state.presence().name() + (state.presence().hosting() ? ", hosting" : "");
    }

    private static String onItsWay(PhoneState state) {
        if (state.currentRoom().isPresent()) {
            return "joining " + CallLabels.place(state);
        }
        return PhoneModel.isRinging(state)
                ? CallLabels.name(state) + " is calling"
                : "calling " + CallLabels.name(state);
    }

    private static Look lookOf(PhoneState state) {
        if (PhoneModel.isConnected(state)) {
            boolean talking = state.settings().pushToTalk() && state.controls().talking();
            return state.controls().muted() ? Look.MUTED : talking ? Look.TALKING : Look.IN_CALL;
        } else if (!PhoneModel.isFree(state)) {
            return Look.RINGING;
        } else if (state.callLog().unseen() > 0) {
            return Look.MISSED;
        } else if (!(state.presence().connection() instanceof ConnectionState.Online)) {
            return Look.OFFLINE;
        }
        return state.settings().doNotDisturb() ? Look.UNDISTURBED : Look.READY;
    }

    private List<Action> menu(PhoneModel model, Runnable open, Runnable quit) {
        List<Action> menu = new ArrayList<>(List.of(new Action("Open Intercom", open)));
        if (look == Look.IN_CALL || look == Look.TALKING || look == Look.MUTED) {
            menu.add(new Action(
                    look == Look.MUTED ? "Unmute" : "Mute", () -> model.ask(new Command.Mute(look != Look.MUTED))));
        }
        if (free) {
            Runnable toggle = () -> model.settings()
                    .part(Settings::doNotDisturb, Settings::withDoNotDisturb)
                    .set(!undisturbed);
            menu.add(new Action(undisturbed ? "Take calls again" : "Do not disturb", toggle));
        } else {
            menu.add(new Action("Hang up", model::endShownCall));
        }
        menu.add(new Action("Quit", quit));
        return menu;
    }
}
