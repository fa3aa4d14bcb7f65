package intercom.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import intercom.settings.Approvals.Caller;
import intercom.settings.Approvals.Refusal;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.UserPrincipal;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class ApprovalsTest {
    private static final Instant NOW = Instant.parse("2026-03-01T09:30:15.118Z");
    private static final Caller ZOE = caller("Zoë", "a");
    private static final Caller BOB = caller("bob", "b");
    private static final Approvals BOB_REFUSED = Approvals.NONE.with(refusal(BOB, "00421337"));

    @TempDir
    Path folder;

    @Test
    void version1Opens() throws IOException {
        try (InputStream fixture = ApprovalsTest.class.getResourceAsStream("v1/approvals.json")) {
            Files.copy(fixture, folder.resolve("approvals.json"));
        }
        Profile profile = Profile.open(folder);
        assertThat(profile.problems()).isEmpty();
        assertThat(profile.approvals().get()).isEqualTo(new Approvals(List.of(ZOE), BOB_REFUSED.refused()));
    }

    @Test
    void aCodeLastsTenMinutesAndIsUsedOnce() {
        assertThat(BOB_REFUSED.approvable("00421337", NOW.plusSeconds(600))).isEqualTo(BOB);
        assertRefused(BOB_REFUSED, NOW.plusSeconds(601), "nobody");
        assertRefused(BOB_REFUSED, NOW.minusSeconds(601), "nobody");
        assertRefused(BOB_REFUSED.approving(BOB).without(BOB::equals), NOW, "nobody");
    }

    @Test
    void aCodeThatTwoCallersHaveLetsNeitherIn() {
        assertRefused(BOB_REFUSED.with(refusal(caller("bob", "c"), "00421337")), NOW, "two callers");
    }

    @Test
    void anApprovedKeyIsNotReplaced() {
        assertRefused(BOB_REFUSED.approving(caller("BOB", "c")), NOW, "keys forget");
    }

    @Test
    void somebodyWhoKeepsCallingPushesOutOnlyTheirOwnCodes() {
        Approvals approvals = BOB_REFUSED;
        for (int i = 0; i < 100; i++) {
            approvals = approvals.with(refusal(caller("eve " + i, "e"), Integer.toString(i)));
        }
        assertThat(approvals.refused()).hasSize(32);
        assertThat(approvals.approvable("00421337", NOW)).isEqualTo(BOB);
        assertThat(approvals.approvable("99", NOW).name()).isEqualTo("eve 99");
    }

    @Test
    void aStationThatSavesARefusalKeepsAnApprovalMadeMeanwhile() {
        Profile station = Profile.forScript(folder, Settings.DEFAULT);
        station.approvals().update(none -> BOB_REFUSED);
        station.save();
        Profile terminal = Profile.forScript(folder, Settings.DEFAULT);
        station.approvals().update(approvals -> approvals.with(refusal(ZOE, "11112222")));
        terminal.approvals().update(approvals -> approvals.approving(BOB));
        terminal.save();
        station.save();
        assertThat(station.approvals().get()).isEqualTo(new Approvals(List.of(BOB), List.of(refusal(ZOE, "11112222"))));
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    @EnabledIfSystemProperty(named = "user.name", matches = "root")
    void whatRootSavesStaysWithTheServicesUser() throws IOException {
        UserPrincipal service =
                folder.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName("nobody");
        Files.setOwner(folder, service);
        Profile profile = Profile.forScript(folder, Settings.DEFAULT);
        for (Caller caller : List.of(BOB, ZOE)) {
            profile.approvals().update(approvals -> approvals.approving(caller));
            profile.save();
            assertThat(Files.getOwner(folder.resolve("approvals.json"))).isEqualTo(service);
            assertThat(Files.getOwner(folder.resolve(".lock"))).isEqualTo(service);
        }
    }

    private static void assertRefused(Approvals approvals, Instant now, String cause) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> approvals.approvable("00421337", now))
                .withMessageContaining(cause);
    }

    private static Caller caller(String name, String digit) {
        return new Caller("localhost:7400", "door", name, digit.repeat(64));
    }

    private static Refusal refusal(Caller caller, String code) {
        return new Refusal(caller, code, NOW, false);
    }
}
