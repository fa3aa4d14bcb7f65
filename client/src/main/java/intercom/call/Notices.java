package intercom.call;

import intercom.call.Notice.Severity;
import intercom.call.Notice.Topic;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The notices that stand now. One that was dismissed returns only after its cause has gone and come back. */
final class Notices {
    private final Map<Topic, Notice> standing = new EnumMap<>(Topic.class);
    private final Set<Notice> dismissed = new HashSet<>();

    void post(Topic topic, Severity severity, String message) {
        Notice notice = new Notice(topic, severity, message);
        if (!notice.equals(standing.get(topic))) {
            clear(topic);
            standing.put(topic, notice);
        }
    }

    void warnWhile(Topic topic, Optional<String> problem) {
        postWhile(topic, Severity.WARNING, problem);
    }

    void postWhile(Topic topic, Severity severity, Optional<String> news) {
        news.ifPresentOrElse(message -> post(topic, severity, message), () -> clear(topic));
    }

    void clear(Topic topic) {
        dismissed.remove(standing.remove(topic));
    }

    void dismiss(Notice notice) {
        if (standing.containsValue(notice)) {
            dismissed.add(notice);
        }
    }

    List<Notice> shown() {
        return standing.values().stream()
                .filter(notice -> !dismissed.contains(notice))
                .toList();
    }
}
