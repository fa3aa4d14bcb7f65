package intercom.ui.internal.jobs;

import intercom.call.internal.control.Command;
import intercom.call.internal.control.GroupView;
import intercom.call.internal.control.Result;
import intercom.call.internal.control.Which;
import intercom.internal.message.Message;
import intercom.internal.message.MessageCode;
import intercom.net.internal.group.Remark;
import intercom.ui.internal.kit.Ticker;
import intercom.ui.internal.model.PhoneModel;
import java.time.Duration;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;

/** The last lines of text and call lights. They are kept in memory only. */
public final class Transcript {
    public static final int MAX_LINES = 100;

    private static final Duration LIGHT_TIME = Duration.ofSeconds(10);

    /** {@code number} tells equal lines apart. {@code room} is empty for no one room, and {@code text} for a call light. */
    public record Entry(long number, LocalTime time, String from, String room, String text, boolean own) {
        public Message message() {
            String who = from + (room.isEmpty() ? "" : (own ? " to " : " in ") + room);
            return text.isEmpty() ? MessageCode.CALL_LIGHT_FROM.with(who) : MessageCode.SAID.with(who, text);
        }
    }

    private final PhoneModel model;
    private final ObservableList<Entry> lines = FXCollections.observableArrayList();
    private final ObjectProperty<List<Entry>> lights = new SimpleObjectProperty<>(List.of());
    private final ObjectProperty<Optional<Entry>> unread = new SimpleObjectProperty<>(Optional.empty());
    private long count;

    Transcript(PhoneModel model) {
        this.model = model;
        model.follow(next -> next.news().forEach(this::take));
    }

    public ObservableList<Entry> lines() {
        return lines;
    }

    /** The call lights that are flashing: the last of each room. */
    public ObservableValue<List<Entry>> lights() {
        return lights;
    }

    /** The last text that came, until it is dismissed or answered. */
    ObservableValue<Optional<Entry>> unread() {
        return unread;
    }

    /** {@code sent} does not run if the text is refused. */
    public void say(Which to, String toName, String text, Runnable sent) {
        send(new Command.Say(to, text), () -> {
            add("You", toName, new Remark("", text).text(), true);
            markRead();
            sent.run();
        });
    }

    public void flash(GroupView group) {
        send(new Command.CallLight(new Which.One(group.id())), () -> add("you", group.name(), "", true));
    }

    public void clear() {
        lines.clear();
        markRead();
    }

    void markRead() {
        unread.set(Optional.empty());
    }

    void putOut(Entry light) {
        lights.set(lights.get().stream().filter(other -> !other.equals(light)).toList());
    }

    private void send(Command command, Runnable sent) {
        model.ask(command, result -> {
            if (result instanceof Result.Done done) {
                done.answer().forEach(model.news()::tell);
                sent.run();
            }
        });
    }

    private void take(Message news) {
        List<String> parts = news.arguments();
        if (news.code() == MessageCode.TEXT) {
            unread.set(Optional.of(add(parts.get(0), parts.get(2), parts.get(1), false)));
        } else if (news.code() == MessageCode.CALL_LIGHT || news.code() == MessageCode.CALL_LIGHT_IN) {
            Entry light = add(parts.get(0), parts.get(1), "", false);
            lights.set(Stream.concat(
                            lights.get().stream().filter(old -> !old.room().equals(light.room())), Stream.of(light))
                    .toList());
            Ticker.after(LIGHT_TIME, () -> putOut(light));
        }
    }

    private Entry add(String from, String room, String text, boolean own) {
        Entry entry = new Entry(count++, LocalTime.now(ZoneId.systemDefault()), from, room, text, own);
        if (lines.size() == MAX_LINES) {
            lines.remove(0);
        }
        lines.add(entry);
        return entry;
    }
}
