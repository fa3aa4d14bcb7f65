package intercom.cli;

import static intercom.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import intercom.call.Phone;
import intercom.net.CallState;
import intercom.net.EndReason;
import intercom.settings.Profile;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@EnabledOnOs({OS.LINUX, OS.MAC})
@Tag("slow")
class TrustCommandsTest extends StationFixture {
    private static final String OTHER_KEY = "ab".repeat(32);

    private static void assertRefused(Phone caller) {
        CallState before = caller.state().call();
        caller.call("door");
        eventually(
                "it is declined",
                () -> caller.state().call() != before
                        && caller.state().call() instanceof CallState.Ended end
                        && end.reason() == EndReason.DECLINED);
    }

    @Test
    void anOpenListenerSaysSoAndTrustsNobody() throws IOException {
        Program door = listen("--once --report r.json");
        assertThat(door.err()).contains("anyone who can reach the server", "microphone");
        Phone stranger = phone("ann");
        visit(stranger, () -> door.out().contains(stranger.ownKey().hex()));

        assertThat(door.status()).isZero();
        assertThat(report("r.json").path("keyChanged").asBoolean(true)).isFalse();
        assertThat(Profile.open(folder).addressBook().all()).isEmpty();
    }

    @Test
    void onlyThoseAllowedGetInAndAForgottenKeyIsOutAtOnce() throws IOException {
        Phone ann = phone("ann");
        Phone bob = phone("bob");
        assertThat(run("keys trust Ann " + ann.ownKey().hex()).status()).isZero();
        Program door = listen(
                "--allow ann --allow bob=" + bob.ownKey().hex() + " --allow cat=" + OTHER_KEY + " --output heard.wav");

        assertRefused(phone("eve"));
        assertRefused(phone("cat"));
        door.await("is not among those allowed", 2);
        assertThat(folder.resolve("heard.wav")).doesNotExist();
        visit(bob, () -> true);
        door.await("ended after");
        ann.call("door");
        door.await("connected to ann");
        assertThat(run("keys forget ann").status()).isZero();
        eventually("her call is ended", () -> ann.state().call() instanceof CallState.Ended);
        assertRefused(ann);

        assertThat(door.err()).doesNotContain("anyone");
        assertThat(door.out()).doesNotContain("connected to eve", "connected to cat");
    }

    @Test
    void aRefusedCallerIsApprovedByTheirCodeUntilForgotten() throws IOException {
        Program door = listen("--approved-only");
        Phone ann = phone("ann");
        String code = codeShownTo(ann);
        door.await("'intercom keys approve " + code + "'");
        assertRefused(ann); // A later try does not spoil the code that is on its way to the station.
        assertThat(run("keys approve " + code.replace('-', ' ')).status()).isZero();
        eventually("she is let in", () -> {
            CallState before = ann.state().call();
            ann.call("door");
            eventually(
                    "an answer",
                    () -> ann.state().call() != before
                            && (ann.state().call() instanceof CallState.Connected
                                    || ann.state().call() instanceof CallState.Ended));
            return ann.state().call() instanceof CallState.Connected;
        });
        ann.hangUp();
        door.close();
        assertThat(door.err()).doesNotContain("anyone");

        Program restarted = listen("--approved-only --wait");
        String evesCode = codeShownTo(phone("eve"));
        eventually(
                "the refusal is written",
                () -> Profile.open(folder).approvals().get().refused().stream()
                        .anyMatch(refusal -> refusal.caller().name().equals("eve")));
        Program keys = run("keys");
        assertThat(keys.status()).isZero();
        assertThat(keys.out())
                .contains("approved: ann at door", ann.ownKey().hex(), "refused, code " + evesCode + ": eve at door");
        ann.call("door");
        restarted.await("connected to ann");
        assertThat(run("keys forget ANN").status()).isZero();
        eventually("her call is ended", () -> ann.state().call() instanceof CallState.Ended);
        assertRefused(ann);
    }

    @Test
    void aCodeDoesNotReplaceAKeyThatWasGiven() throws IOException {
        listen("--allow ann=" + OTHER_KEY);
        Phone impostor = phone("ann");
        Program approve = run("keys approve " + codeShownTo(impostor));
        assertThat(approve.status()).isOne();
        assertThat(approve.err()).hasLineCount(1).contains("another key for ann", "--allow");
        assertRefused(impostor);
    }

    private static String codeShownTo(Phone caller) {
        assertRefused(caller);
        String message = ((CallState.Ended) caller.state().call()).message();
        assertThat(message).containsPattern("keys approve \\d{4}-\\d{4}");
        return message.replaceAll(".*(\\d{4}-\\d{4}).*", "$1");
    }

    @Test
    void aChangedKeyIsWarnedOfOrRefusedWhoeverCalls() throws IOException {
        Phone impostor = phone("ann");
        assertThat(run("keys trust ann " + OTHER_KEY).status()).isZero();

        Program refusing = start("call ann", "--on-changed-key refuse --report refused.json");
        assertThat(refusing.status()).isOne();
        assertThat(refusing.err()).hasLineCount(1).contains("different key");
        assertThat(refusing.out()).doesNotContain("connected");
        eventually("the line is free", () -> impostor.state().call() instanceof CallState.Ended);

        Program warning = start("call ann", "--seconds 0.1 --report warned.json");
        assertThat(warning.status()).isZero();
        assertThat(warning.err()).contains("different key");
        assertThat(report("warned.json").path("keyChanged").asBoolean()).isTrue();
        assertThat(report("warned.json").path("refused").asBoolean(true)).isFalse();

        listen("--on-changed-key refuse --report declined.json");
        assertRefused(impostor);
        for (String name : List.of("refused.json", "declined.json")) {
            assertThat(report(name).path("keyChanged").asBoolean()).isTrue();
            assertThat(report(name).path("refused").asBoolean()).isTrue();
        }
    }

    @Test
    void keysAreListedWithTheirServer() throws IOException {
        assertThat(run("keys trust 'front door' " + OTHER_KEY.toUpperCase(Locale.ROOT))
                        .status())
                .isZero();
        Program keys = run("keys");

        assertThat(keys.status()).isZero();
        assertThat(keys.out().lines())
                .containsExactly(
                        "your key: "
                                + Profile.open(folder).identity().publicKey().hex(),
                        OTHER_KEY + "\tlocalhost:" + port + "\tfront door");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "listen --allow ann --input none --output none --server localhost:1|2|No key is trusted for ann",
                "listen --allow ann=abc --input none --output none|2|64 hexadecimal digits",
                "keys trust ann abc|2|64 hexadecimal digits",
                "keys approve 1234|2|8 digits",
                "keys approve 0000-0000|1|nobody was refused with that code",
                "keys forget nobody-at-all|1|no key is trusted",
                "call x --volume 201|2|from 0 to 200",
                "call x --input-channels 0|2|channels from 1",
                "call x --output-channels left|2|--output-channels takes channels from 1",
                "call x --input none --output x.wav --output-channels 3,4|2|is for a device",
                "call x --input none --output - --report /dev/stdout|1|two outputs"
            })
    void mistakesGetOneLineThatNamesTheCause(String words, int status, String cause) {
        Run command = new Run((Object[]) words.split(" ", -1));

        assertThat(command.status()).isEqualTo(status);
        assertThat(command.err()).hasLineCount(1).contains(cause);
    }
}
