package intercom.call.internal.support;

import intercom.call.Notice;
import intercom.call.Notice.Topic;
import intercom.call.internal.control.Severities;
import intercom.internal.message.Message;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The messages that stand now, one on each topic. One that was dismissed returns only after its cause has gone and come back. */
public final class Notices {
    private final Map<Topic, Message> standing = new EnumMap<>(Topic.class);
    private final Set<Topic> dismissed = EnumSet.noneOf(Topic.class);

    public void post(Topic topic, Message message) {
        if (!message.equals(standing.put(topic, message))) {
            dismissed.remove(topic);
        }
    }

    /** Shows it also if the user has dismissed the same words before. */
    public void postAfresh(Topic topic, Message message) {
        clear(topic);
        post(topic, message);
    }

    public void postWhile(Topic topic, Optional<Message> message) {
        message.ifPresentOrElse(present -> post(topic, present), () -> clear(topic));
    }

    public void clear(Topic topic) {
        standing.remove(topic);
        dismissed.remove(topic);
    }

    public void dismiss(Notice notice) {
        if (shown().contains(notice)) {
            dismissed.add(notice.topic());
        }
    }

    public List<Notice> shown() {
        return standing.entrySet().stream()
                .filter(entry -> !dismissed.contains(entry.getKey()))
                .map(entry -> new Notice(
                        entry.getKey(),
                        Severities.of(entry.getValue()),
                        entry.getValue().text()))
                .toList();
    }
}
