package intercom.net;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import intercom.signal.Names;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class InvitationTest {
    private static final String LINE = "intercom:1:ws://192.0.2.5:7400#Band+pr%C3%A4ctice";
    private static final Invitation BAND =
            new Invitation(ServerAddress.parse("192.0.2.5"), Optional.of("Band präctice"));

    @Test
    void versionOneIsWrittenLikeThis() {
        assertThat(BAND).hasToString(LINE);
        assertThat(new Invitation(ServerAddress.parse("https://talk.test/a"), Optional.empty()))
                .hasToString("intercom:1:wss://talk.test:443/a");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"%s", " %s\r\n", "\uFEFF%s", "\"%s\"", "<%s>", "“%s”", "Join us (%s)!", "Hello,\nuse %s.\nBye"})
    void itIsFoundInWhatPeoplePaste(String message) {
        assertThat(Invitation.isIn(message.formatted(LINE))).isTrue();
        assertThat(Invitation.parse(message.formatted(LINE))).isEqualTo(BAND);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "**%s**",
                "_%s_",
                "__%s__",
                "_Come to %s_.",
                "~~%s~~",
                "%s。",
                "[%s]",
                "%s…",
                "%s: at eight",
                "%s🎵",
                "请用%s加入",
                "%s, then",
                "|%s|",
                "«%s»",
                "%s..."
            })
    void itEndsAtTheFirstCharacterThatItsWriterWouldHaveEscaped(String message) {
        Invitation server = new Invitation(BAND.server(), Optional.empty());
        Invitation unlisted = new Invitation(BAND.server(), Optional.of("den_"), true, false, Optional.empty());
        for (Invitation invitation :
                List.of(BAND, server, unlisted, new Invitation(BAND.server(), Optional.of("den_")))) {
            assertThat(Invitation.isIn(message.formatted(invitation))).isTrue();
            assertThat(Invitation.parse(message.formatted(invitation))).isEqualTo(invitation);
        }
    }

    @Test
    void whatWasTypedWithoutEscapesIsNotCutShort() {
        assertThat(Invitation.parse("intercom:1:ws://[2001:db8::1]:7400#Küche_"))
                .isEqualTo(new Invitation(ServerAddress.parse("[2001:db8::1]"), Optional.of("Küche_")));
    }

    @ParameterizedTest
    @CsvSource({
        "true, false, , /unlisted",
        "false, true, , /password",
        "true, true, , /unlisted/password",
        "true, false, 0123456789abcdef0123456789abcdef, /pass/0123456789abcdef0123456789abcdef"
    })
    void versionTwoSaysHowPrivateItsRoomIs(boolean unlisted, boolean locked, String pass, String ending) {
        Invitation invitation =
                new Invitation(BAND.server(), Optional.of("a/b"), unlisted, locked, Optional.ofNullable(pass));
        String line = "intercom:2:ws://192.0.2.5:7400#a%2Fb" + ending;
        assertThat(invitation).hasToString(line);
        assertThat(Invitation.parse(line)).isEqualTo(invitation);
    }

    @ParameterizedTest
    @ValueSource(strings = {"intercom", "intercom:7400", "ws://intercom:7400", "wss://host/intercom:1:x", "bob"})
    void namesAndAddressesAreNotInvitations(String text) {
        assertThat(Invitation.isIn(text)).isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            host:7400                                    | must begin with intercom:1:
            intercom:3:anything                          | of version 3
            intercom:2:ws://host:1#den                   | cut short or damaged
            intercom:2:ws://host:1#den/unlis             | cut short or damaged
            intercom:2:ws://host:1#den/pass/0123         | cut short or damaged
            intercom:1:                                  | names no server
            intercom:1:ws://192.0.2                      | names no server
            intercom:1:ws://host:99999                   | address is malformed
            intercom:1:ws://host:1#                      | room's name
            intercom:1:ws://host:1#a%0Ab                 | room's name
            intercom:1:ws://host:1#a#b                   | more than one #
            intercom:1:ws://host:1#pr%C                  | cut short
            intercom:1:ws://host:1#pr%C3                 | cut short
            intercom:1:ws://a:1 or intercom:1:ws://b:1   | more than one
            """)
    void aBadOneSaysWhy(String text, String why) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Invitation.parse(text))
                .withMessageContaining(why);
    }

    @Test
    void longTextIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Invitation.parse(LINE + " ".repeat(Invitation.MAX_CHARACTERS)))
                .withMessageContaining("more than 4096");
    }

    @Test
    void anyServerAndRoomComeBackAndNeedNoQuotesInAShell() {
        Random random = new Random(13);
        int[] letters = "a.-#%+ &?*'\"$é語🎵\u200D\uFFFD:/1".codePoints().toArray();
        List<String> servers = List.of("host", "[2001:db8::1]:1", "wss://x_y.test/a%20b?c=d&e.", "h:1/intercom:1:");
        for (int i = 0; i < 2000; i++) {
            int[] points = random.ints(1 + random.nextInt(64), 0, letters.length)
                    .map(at -> letters[at])
                    .toArray();
            Optional<String> room = Optional.of(new String(points, 0, points.length))
                    .filter(name -> Names.problem(name).isEmpty());
            Invitation invitation = new Invitation(ServerAddress.parse(servers.get(i % servers.size())), room);
            assertThat(invitation.toString()).matches("[\\w:/.%+#-]+");
            assertThat(Invitation.parse("See " + invitation + ".")).isEqualTo(invitation);
        }
    }
}
