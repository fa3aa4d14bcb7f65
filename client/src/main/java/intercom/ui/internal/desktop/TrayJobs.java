package intercom.ui.internal.desktop;

import intercom.call.PhoneState;
import intercom.call.internal.control.GroupView;
import intercom.call.internal.control.JobView;
import intercom.internal.message.MessageCode;
import intercom.net.internal.group.Job;
import intercom.ui.internal.jobs.Alert;
import intercom.ui.internal.kit.Action;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** What announcements, rooms and monitors add to the tray's view of the call. */
record TrayJobs(TrayStatus call, Tray.Look look, String text, List<Alert> urgent) {
    static TrayJobs of(TrayStatus call, PhoneState state, List<GroupView> groups, List<Alert> alerts) {
        List<Alert> urgent =
                alerts.stream().filter(alert -> alert.kind().isUrgent()).toList();
        // The start of the text is all that some systems show.
        StringJoiner text = new StringJoiner("; ");
        urgent.forEach(alert -> text.add(words(alert)));
        text.add(call.text());
        alerts.stream()
                .filter(alert -> alert.kind() == Alert.Kind.SUMMARY)
                .forEach(summary -> text.add(summary.message().text()));
        return new TrayJobs(call, lookOf(call.look(), state, groups, urgent), text.toString(), urgent);
    }

    /** The alerts' actions follow the first of the call's, which a click on the icon does. */
    List<Action> menu(List<Action> ofCall) {
        List<Action> menu = new ArrayList<>(ofCall);
        menu.addAll(
                1,
                urgent.stream()
                        .flatMap(alert -> alert.actions().stream()
                                .map(action -> new Action(action.name() + ": " + words(alert), action.run())))
                        .toList());
        return menu;
    }

    private static String words(Alert alert) {
        return switch (alert.kind()) {
            case ALARM -> "alarm for " + alert.person();
            case OVERHEARD -> alert.person() + " is listening";
            case RECONNECTING -> "reconnecting to " + alert.person();
            default ->
                alert.person()
                        + (alert.message().code() == MessageCode.WANTS_TO_ANNOUNCE
                                ? " has an announcement"
                                : alert.message().code() == MessageCode.WANTS_TO_LISTEN
                                        ? " wants to listen"
                                        : " asks, with a new key");
        };
    }

    private static Tray.Look lookOf(Tray.Look ofCall, PhoneState state, List<GroupView> groups, List<Alert> urgent) {
        Set<Alert.Kind> kinds = urgent.stream().map(Alert::kind).collect(Collectors.toSet());
        if (kinds.contains(Alert.Kind.ALARM)) {
            return Tray.Look.ALARM;
        } else if (kinds.contains(Alert.Kind.OVERHEARD)) {
            return Tray.Look.OVERHEARD;
        } else if (!kinds.isEmpty()) {
            return Tray.Look.RINGING;
        } else if (!state.controls().muted() && groups.stream().anyMatch(TrayJobs::takesMicrophone)) {
            return Tray.Look.TALKING;
        }
        boolean monitoring = groups.stream()
                .anyMatch(group -> group.work() instanceof JobView.Monitor monitor && monitor.listening());
        return monitoring && (ofCall == Tray.Look.READY || ofCall == Tray.Look.UNDISTURBED)
                ? Tray.Look.MONITORING
                : ofCall;
    }

    private static boolean takesMicrophone(GroupView group) {
        return (group.talking() && (group.key().held() || group.job() == Job.MONITORING))
                || (group.work() instanceof JobView.Announcement announcement && announcement.speaking());
    }
}
