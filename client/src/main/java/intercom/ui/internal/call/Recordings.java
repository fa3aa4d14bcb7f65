package intercom.ui.internal.call;

import intercom.audio.Recorder;
import intercom.audio.file.FileErrors;
import intercom.call.Notice;
import intercom.call.PhoneState;
import intercom.settings.DesktopSettings;
import intercom.ui.internal.kit.FileDialogs;
import intercom.ui.internal.model.News;
import intercom.ui.internal.model.PhoneModel;
import intercom.ui.internal.model.Setting;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Records with one click into the user's folder, and says where the file went, however the recording ended. */
public final class Recordings {
    private final PhoneModel model;
    private final Set<Path> used = new HashSet<>();
    private News.@Nullable Item saved;

    public Recordings(PhoneModel model) {
        this.model = model;
        model.watch(state -> state.controls().recording()).subscribe(this::follow);
        model.watch(Recordings::hasFailed).subscribe(failed -> {
            if (failed && saved != null) {
                model.news().withdraw(saved);
            }
        });
    }

    /** The chosen folder, or else one in the user's music. */
    public static Path folder(DesktopSettings settings) {
        Path home = Path.of(System.getProperty("user.home"));
        if (!settings.recordings().isEmpty()) {
            return home.resolve(settings.recordings());
        }
        Path music = home.resolve("Music");
        return (Files.isDirectory(music) ? music : home).resolve("Intercom");
    }

    public Setting<Boolean> running() {
        return Setting.of(model.watch(state -> state.controls().recording().isPresent()), on -> {
            if (on) {
                start();
            } else {
                model.phone().stopRecording();
            }
        });
    }

    private void start() {
        Path folder = folder(model.desktop().get());
        String name = FileDialogs.nameFor(model.peer().getValue(), "wav");
        Path file = folder.resolve(name);
        // Names tell the time to the second only.
        for (int count = 2; !used.add(file); count++) {
            file = folder.resolve(name.replace(".wav", "-" + count + ".wav"));
        }
        Path chosen = file;
        Recorder.Preparation claim = () -> claim(folder, chosen);
        if (model.tracks().get() && model.state().currentRoom().isPresent()) {
            model.phone().recordWithTracks(claim, file, Recorder.Sides.BOTH);
        } else {
            model.phone().recordPrepared(claim, file, Recorder.Sides.BOTH);
        }
        if (!PhoneModel.isConnected(model.phone().state())) {
            // The call ended under the click, and the next one must not be recorded unasked.
            model.phone().stopRecording();
        }
    }

    /** Fails rather than write over another window's recording. */
    private static void claim(Path folder, Path file) throws IOException {
        try {
            Files.createDirectories(folder);
            Files.createFile(file);
        } catch (IOException e) {
            throw FileErrors.writing(file, e);
        }
    }

    private void follow(Optional<Path> before, Optional<Path> now) {
        if (before.isPresent() && !hasFailed(model.state())) {
            saved = model.news().saved(before.get());
        }
    }

    private static boolean hasFailed(PhoneState state) {
        return state.notices().stream().anyMatch(notice -> notice.topic() == Notice.Topic.RECORDING);
    }
}
