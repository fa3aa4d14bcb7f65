package intercom.settings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import intercom.settings.Routine.SavedMonitor;
import intercom.settings.Routine.SavedRoom;
import intercom.settings.Routine.SavedSet;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RoutinesTest {
    private static final SavedRoom STAGE =
            new SavedRoom("stage", true, "0a1b2c", true, Routine.SavedRole.FEED, 0.5, "F9");
    private static final Routine HALL = Routine.NONE
            .with(STAGE)
            .with(new SavedMonitor("nursery", false, -55, 1, ""))
            .with(new SavedSet("Küche & Bad", List.of("kitchen", "Zoë")));
    private static final Routines ALL = new Routines(true, "F8", "", Map.of("hall.lan:7400", HALL));

    @TempDir
    Path folder;

    @Test
    void version1OpensAndBelongsToItsServer() throws IOException {
        try (InputStream fixture = RoutinesTest.class.getResourceAsStream("v1/routines.json")) {
            Files.copy(fixture, folder.resolve("routines.json"));
        }
        Profile profile = Profile.open(folder);
        assertThat(profile.problems()).isEmpty();
        assertThat(profile.routines().get()).isEqualTo(ALL);
        assertThat(profile.routines().get().on("other.lan:7400")).isEqualTo(Routine.NONE);
        assertThat(Profile.forScript(folder, Settings.DEFAULT).routines().get()).isEqualTo(Routines.NONE);
    }

    @Test
    void onlyTheOwnerCanReadTheSecretAndLeavingDropsIt() throws IOException {
        Path file = folder.resolve("routines.json");
        Profile profile = Profile.open(folder);
        profile.routines().update(none -> ALL);
        profile.save();
        assertThat(Profile.open(folder).routines().get()).isEqualTo(ALL);
        if (file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            assertThat(Files.getPosixFilePermissions(file)).isEqualTo(PosixFilePermissions.fromString("rw-------"));
        }
        assertThat(ALL.toString()).doesNotContain(STAGE.secret());

        profile.routines().update(all -> all.with("hall.lan:7400", HALL.with(STAGE.left())));
        profile.save();
        assertThat(file).content(UTF_8).contains("F9").doesNotContain(STAGE.secret());
    }

    @ParameterizedTest
    @ValueSource(strings = {" Küche & Bad ", "KÜCHE\u00A0&  BAD", "Ku\u0308che & Bad", "\uFEFFKüche & Bad"})
    void aSetsNameIsOneNameHoweverItIsTyped(String typed) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> HALL.with(new SavedSet(typed, List.of("ann"))))
                .withMessageContaining("already");
        assertThat(HALL.announcingTo("").announcingTo(typed).announceTo()).isEqualTo("Küche & Bad");
        assertThat(HALL.deletingSet(typed).sets()).isEmpty();
    }

    @Test
    void aSetThatCouldBeTakenForEverybodyIsRefused() {
        assertThatIllegalArgumentException().isThrownBy(() -> new SavedSet("kids", List.of()));
        assertThatIllegalArgumentException().isThrownBy(() -> new SavedSet(" ", List.of("ann")));
        assertThatIllegalArgumentException().isThrownBy(() -> new SavedSet("everybody", List.of("ann")));
    }

    @Test
    void theOldestRoomsThatWereLeftGiveWay() {
        Routine routine = HALL;
        for (int number = 1; number <= 60; number++) {
            routine = routine.with(new SavedRoom("room " + number, false, "", false, Routine.SavedRole.SPEAKER, 1, ""));
        }
        assertThat(routine.rooms()).hasSize(Routine.MAX_SAVED).startsWith(STAGE);
        assertThat(routine.room("room 11")).isEmpty();
        assertThat(routine.room("room 12")).isPresent();
    }
}
