package intercom.call.internal.group;

import static org.assertj.core.api.Assertions.assertThat;

import intercom.call.Admission.OnChangedKey;
import intercom.call.internal.control.Duties;
import intercom.call.internal.control.GroupView;
import intercom.call.internal.group.PaperTown.Resident;
import intercom.internal.message.Message;
import intercom.net.CallState;
import intercom.net.internal.calling.CallLine;
import intercom.net.internal.group.RoomKey;
import intercom.net.internal.line.Line;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Consumer;

/** What the stories of daily jobs have in common: a town, and what its people do. */
abstract class PaperStory {
    static final Duties OF_STATION = new Duties(true, false, Duration.ZERO, true, false);

    final PaperTown town = new PaperTown(new PaperServer(true), new Random(1));

    /** Somebody at a window. */
    Resident person(String name, String... doubts) {
        return online(town.add(name, false, OnChangedKey.HOLD, doubts), Duties.OF_WINDOW);
    }

    Resident station(String name, String... doubts) {
        return online(town.add(name, true, OnChangedKey.REFUSE, doubts), OF_STATION);
    }

    private Resident online(Resident phone, Duties duties) {
        phone.take(duties);
        town.run(20);
        return phone;
    }

    void act(Resident phone, Line.Verb verb) {
        phone.leave(verb);
        town.run(1500);
    }

    /** Returns what the verb returned. */
    Optional<Message> ask(Resident phone, BiFunction<CallLine, Long, Optional<Message>> verb) {
        List<Optional<Message>> result = new ArrayList<>();
        act(phone, (calls, nowNanos) -> result.add(verb.apply(calls, nowNanos)));
        return result.get(0);
    }

    void use(Resident phone, Consumer<GroupControls> action) {
        phone.toPhone.add(() -> action.accept(phone.groups.controls()));
        town.run(300);
    }

    void accept(Resident phone) {
        GroupView ringing =
                phone.window.stream().filter(GroupView::rings).findFirst().orElseThrow();
        act(
                phone,
                (calls, nowNanos) -> calls.accept(
                        (CallState.Incoming) ringing.members().get(0).call(), nowNanos));
    }

    void join(Resident phone, String... rooms) {
        for (String room : rooms) {
            assertThat(ask(phone, (calls, nowNanos) -> calls.joinBeside(new RoomKey(room, null, false), nowNanos)))
                    .isEmpty();
        }
    }

    /** What it has been told since this was last asked. */
    static List<String> told(Resident phone) {
        List<String> lines = phone.news.stream().map(Message::text).toList();
        phone.news.clear();
        return lines;
    }
}
