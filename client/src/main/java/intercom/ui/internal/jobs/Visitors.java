package intercom.ui.internal.jobs;

import intercom.call.PhoneState;
import intercom.call.Room;
import intercom.call.internal.control.Command;
import intercom.call.internal.control.GroupView;
import intercom.call.internal.control.Which;
import intercom.internal.message.Message;
import intercom.internal.message.MessageCode;
import intercom.net.CallState;
import intercom.net.internal.group.Job;
import intercom.signal.Names;
import intercom.ui.internal.kit.Action;
import intercom.ui.internal.model.CallLabels;
import intercom.ui.internal.model.PhoneModel;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;

/** Those who announce to us or monitor us, or ask to. */
final class Visitors {
    private static final int MAX_CALLS_BACK = 3;
    private static final DateTimeFormatter CLOCK = DateTimeFormatter.ofPattern("HH:mm", Locale.ENGLISH);

    private record Heard(long id, String speaker, String time) {}

    private final PhoneModel model;
    private final ObservableList<Heard> heard = FXCollections.observableArrayList();
    /** A monitor dials again for ever, so one that the user has refused is declined from then on. */
    private final ObservableList<String> keptOut = FXCollections.observableArrayList();

    Visitors(PhoneModel model) {
        this.model = model;
        model.follow(next -> next.groups().forEach(this::follow));
        model.watch(PhoneState::contacts).subscribe(contacts -> keptOut.removeIf(this::answersByItself));
    }

    void onChange(Runnable listener) {
        heard.subscribe(listener);
        keptOut.subscribe(listener);
    }

    List<Alert> alerts() {
        List<Alert> alerts = new ArrayList<>();
        for (GroupView group : model.groups(visit -> visit.job().isVisit())) {
            String name = group.name();
            if (group.rings()) {
                group.caller().filter(call -> !isKeptOut(group)).ifPresent(call -> alerts.add(question(group, call)));
            } else if (group.underWay() && group.job() == Job.MONITORED) {
                alerts.add(overheard(group));
            } else if (group.underWay()) {
                alerts.add(Alert.of(
                        Alert.Kind.ANNOUNCEMENT,
                        group.id(),
                        name,
                        MessageCode.IS_ANNOUNCING.with(name),
                        callBack(name),
                        new Action("Stop", () -> leave(group))));
            }
        }
        for (Heard past : heard) {
            Action dismiss = new Action("Dismiss", () -> heard.remove(past));
            alerts.add(Alert.of(
                    Alert.Kind.ANNOUNCEMENT,
                    past.id(),
                    past.speaker(),
                    MessageCode.HAS_ANNOUNCED.with(past.speaker(), past.time()),
                    callBack(past.speaker()),
                    dismiss));
        }
        for (String name : keptOut) {
            alerts.add(Alert.of(
                    Alert.Kind.KEPT_OUT,
                    0,
                    name,
                    MessageCode.KEPT_FROM_LISTENING.with(name),
                    new Action("Ask me again", () -> keptOut.remove(name))));
        }
        return alerts;
    }

    private void follow(GroupView group) {
        if (group.job() == Job.ANNOUNCED && group.underWay()) {
            heard.removeIf(past -> past.speaker().equals(group.name()));
            if (group.isOver()) {
                heard.add(
                        0,
                        new Heard(
                                group.id(),
                                group.name(),
                                LocalTime.now(ZoneId.systemDefault()).format(CLOCK)));
                heard.remove(Math.min(MAX_CALLS_BACK, heard.size()), heard.size());
            }
        } else if (group.rings() && isKeptOut(group)) {
            group.caller().ifPresent(call -> model.ask(new Command.Decline(call)));
        }
    }

    private Alert question(GroupView group, CallState.Incoming call) {
        boolean listens = group.job() == Job.MONITORED;
        boolean newKey = group.members().stream().anyMatch(Room.Member::keyChanged);
        Message wish = (listens ? MessageCode.WANTS_TO_LISTEN : MessageCode.WANTS_TO_ANNOUNCE).with(call.peer());
        return Alert.of(
                Alert.Kind.REQUEST,
                group.id(),
                call.peer(),
                newKey ? MessageCode.WITH_NEW_KEY.with(wish.text()) : wish,
                new Action(listens ? "Allow" : "Play it", () -> model.ask(new Command.Accept(call))),
                new Action("Decline", () -> {
                    model.ask(new Command.Decline(call));
                    if (listens) {
                        keepOut(call.peer());
                    }
                }));
    }

    private Alert overheard(GroupView group) {
        String name = group.name();
        Action stop = new Action("Stop", () -> {
            if (answersByItself(name)) {
                model.autoAnswer(name).set(false);
                model.news().tell(MessageCode.AUTO_ANSWER_TURNED_OFF.with(name));
            }
            keepOut(name);
            leave(group);
        });
        return model.state().controls().muted()
                ? Alert.of(
                        Alert.Kind.OVERHEARD,
                        group.id(),
                        name,
                        MessageCode.OVERHEARD_WHILE_MUTED.with(name),
                        new Action("Unmute", () -> model.ask(new Command.Mute(false))),
                        stop)
                : Alert.of(Alert.Kind.OVERHEARD, group.id(), name, MessageCode.OVERHEARD.with(name), stop);
    }

    /** It never ends a call or leaves a room. */
    private Action callBack(String name) {
        boolean adds = PhoneModel.isConnected(model.state());
        return new Action(
                adds ? "Add to " + (CallLabels.isNamedRoom(model.state()) ? "the room" : "the call") : "Call back",
                () -> {
                    model.ask(adds ? new Command.Add(name) : new Command.Call(name));
                    heard.removeIf(past -> past.speaker().equals(name));
                });
    }

    private boolean answersByItself(String name) {
        return model.state().contacts().get(name).autoAnswer();
    }

    private void keepOut(String name) {
        if (!keptOut.contains(name)) {
            keptOut.add(name);
        }
    }

    private boolean isKeptOut(GroupView group) {
        return group.job() == Job.MONITORED && keptOut.stream().anyMatch(name -> Names.same(name, group.name()));
    }

    private void leave(GroupView group) {
        model.ask(new Command.Leave(new Which.One(group.id())));
    }
}
