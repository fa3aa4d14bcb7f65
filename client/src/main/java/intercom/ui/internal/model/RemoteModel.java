package intercom.ui.internal.model;

import intercom.internal.message.MessageCode;
import intercom.remote.internal.switches.RemoteSettings;
import intercom.remote.internal.switches.Remotes;
import java.util.List;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;

/** The switches for phones and for control, and how both stand, on the window's thread. */
public final class RemoteModel {
    private final Remotes remotes;
    private final ObjectProperty<RemoteSettings> settings;
    private final ObjectProperty<Remotes.Standing> standing = new SimpleObjectProperty<>(Remotes.Standing.IDLE);

    /** A problem is also told as news, since a switch that was left on may fail while another page shows. */
    public RemoteModel(Remotes remotes, News news) {
        this.remotes = remotes;
        settings = new SimpleObjectProperty<>(remotes.settings());
        standing.subscribe((before, now) -> Stream.of(now.controlProblem(), now.phonesProblem())
                .filter(problem -> !List.of("", before.controlProblem(), before.phonesProblem())
                        .contains(problem))
                .forEach(problem -> news.tell(MessageCode.REMOTE_FAILED.with(problem))));
        remotes.follow(next -> Platform.runLater(() -> standing.set(next)));
    }

    public Setting<RemoteSettings> settings() {
        return Setting.of(settings, next -> {
            remotes.update(before -> next);
            settings.set(next);
        });
    }

    public ObservableValue<Remotes.Standing> standing() {
        return standing;
    }

    public void offerLink() {
        remotes.offerLink();
    }

    public void removePhone(String name) {
        remotes.removePhone(name);
    }
}
