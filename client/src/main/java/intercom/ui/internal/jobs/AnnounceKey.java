package intercom.ui.internal.jobs;

import intercom.call.Phone;
import intercom.call.PhoneState;
import intercom.call.Room;
import intercom.call.internal.control.Command;
import intercom.call.internal.control.GroupView;
import intercom.call.internal.control.JobView;
import intercom.internal.message.Message;
import intercom.internal.message.MessageCode;
import intercom.net.ConnectionState;
import intercom.net.Roster;
import intercom.net.internal.group.Job;
import intercom.settings.Routine;
import intercom.signal.Protocol;
import intercom.ui.internal.kit.Held;
import intercom.ui.internal.kit.Ticker;
import intercom.ui.internal.model.CallLabels;
import intercom.ui.internal.model.PhoneModel;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;

/** Announces to the chosen set or to everybody while it is held, and follows what becomes of that. */
public final class AnnounceKey implements Held {
    private static final Duration MICROPHONE_POLL = Duration.ofMillis(20);

    /** How far the last announcement has come. */
    public enum Step {
        NONE,
        OPENING,
        SPEAKING,
        DELIVERING,
        DONE
    }

    /** {@code waiting} are those of whom nothing is known yet. */
    public record Progress(
            Step step, String audience, List<JobView.Announcement.Outcome> outcomes, List<String> waiting) {
        public static final Progress NONE = new Progress(Step.NONE, "", List.of(), List.of());

        public boolean takesMicrophone() {
            return step == Step.OPENING || step == Step.SPEAKING;
        }

        public Optional<Message> message() {
            long played = outcomes.stream()
                    .filter(outcome -> outcome.failure().isEmpty())
                    .count();
            return Optional.ofNullable(
                    switch (step) {
                        case NONE -> null;
                        case OPENING -> MessageCode.WAIT_FOR_MICROPHONE.with();
                        case SPEAKING -> MessageCode.SPEAK_NOW.with(audience);
                        case DELIVERING -> MessageCode.BEING_PLAYED.with();
                        case DONE ->
                            (played == outcomes.size() ? MessageCode.PLAYED_BY_ALL : MessageCode.PLAYED_BY_SOME)
                                    .with(played, outcomes.size());
                    });
        }
    }

    private final PhoneModel model;
    private final ObjectProperty<Progress> progress = new SimpleObjectProperty<>(Progress.NONE);
    private String audience = "";
    private boolean down;
    private boolean awaitsRoster;
    private boolean polling;

    AnnounceKey(PhoneModel model) {
        this.model = model;
        model.follow(next -> {
            if (awaitsRoster && next.state().presence().roster().query().isEmpty()) {
                awaitsRoster = false;
                toEverybody();
            }
            next.groups().forEach(this::show);
            next.news().stream()
                    .filter(news -> news.code() == MessageCode.ANNOUNCEMENT_CUT)
                    .forEach(model.news()::tell);
        });
    }

    public ObservableValue<Progress> progress() {
        return progress;
    }

    @Override
    public void press() {
        if (!down) {
            down = true;
            Routine routine = model.routine().get();
            routine.set(routine.announceTo())
                    .ifPresentOrElse(set -> begin(set.name(), set.people()), this::toEverybody);
        }
    }

    @Override
    public void release() {
        if (down) {
            down = false;
            awaitsRoster = false;
            model.ask(new Command.EndAnnouncement());
        }
    }

    void forget() {
        progress.set(Progress.NONE);
    }

    /** What is typed on the People page narrows the roster, so the whole one is fetched first. That page narrows it again by itself. */
    private void toEverybody() {
        PhoneState.Presence presence = model.state().presence();
        Roster roster = presence.roster();
        List<String> names =
                roster.names().stream().filter(name -> !name.equals(Phone.ECHO)).toList();
        if (!(presence.connection() instanceof ConnectionState.Online)) {
            model.news().tell(MessageCode.NOT_ONLINE.with());
        } else if (roster.online() > Protocol.MAX_ANNOUNCED + 1) {
            model.news().tell(MessageCode.TOO_MANY_TO_ANNOUNCE_TO.with(Protocol.MAX_ANNOUNCED));
        } else if (!roster.query().isEmpty()) {
            awaitsRoster = true;
            model.ask(new Command.Search(""));
        } else if (names.isEmpty()) {
            model.news().tell(MessageCode.NOBODY_TO_ANNOUNCE_TO.with());
        } else {
            begin("everybody", names);
        }
    }

    private void begin(String whom, List<String> names) {
        audience = whom;
        model.ask(new Command.Announce(names));
    }

    private void show(GroupView group) {
        if (!(group.work() instanceof JobView.Announcement work)) {
            return;
        }
        Step step = group.isOver()
                ? Step.DONE
                : !work.speaking()
                        ? Step.DELIVERING
                        : model.phone().control().hasMicrophone() ? Step.SPEAKING : Step.OPENING;
        List<String> settled =
                work.outcomes().stream().map(JobView.Announcement.Outcome::name).toList();
        List<String> waiting = group.members().stream()
                .map(Room.Member::name)
                .filter(name -> !group.isOver() && !settled.contains(name))
                .toList();
        // One that a controller makes has no name for its audience.
        progress.set(
                new Progress(step, audience.isEmpty() ? CallLabels.name(group) : audience, work.outcomes(), waiting));
        audience = group.isOver() ? "" : audience;
        if (step == Step.OPENING && !polling) {
            polling = true;
            Ticker.after(MICROPHONE_POLL, () -> {
                polling = false;
                model.groups(live -> live.job() == Job.ANNOUNCING).forEach(this::show);
            });
        }
    }
}
