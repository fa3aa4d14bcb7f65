package intercom.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NamesTest {
    @ParameterizedTest
    @CsvSource({
        "bob, '  BOB\u00A0'",
        "José, JOSE\u0301",
        "Straße, STRASSE",
        "ẞ, ss",
        "Οδυσσεύς, ΟΔΥΣΣΕΎΣ",
        "Дмитрий, дМИТРИЙ",
        "İpek, ipek",
        "ｂｏｂ, bob",
        "'山田\u3000太郎', '山田 太郎'",
        "한글, \u1112\u1161\u11AB\u1100\u1173\u11AF",
        "b\u200Bob, bob",
        "'front   door', 'Front Door'"
    })
    void spellingsOfOneNameMatch(String one, String other) {
        assertThat(Names.key(one)).isEqualTo(Names.key(other));
    }

    @ParameterizedTest
    @CsvSource({"José, Jose", "bob, 'b ob'", "山田, 山本", "🎸, 🎻"})
    void differentNamesStayApart(String one, String other) {
        assertThat(Names.same(one, other)).isFalse();
    }

    @Test
    void cleaningKeepsCaseAndJoiners() {
        assertThat(Names.clean(" Jose\u0301  M\n")).isEqualTo("José M");
        assertThat(Names.clean("👩\u200D🎤")).isEqualTo("👩\u200D🎤");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "  ", "\u200B", "\u3164", "a\nb", "a\u2028b", "a\u001B[2J", "a\u202Eb", "a\uD800"})
    void emptyAndDangerousNamesAreRefused(String name) {
        assertThatIllegalArgumentException().isThrownBy(() -> Names.clean(name)).withMessageStartingWith("A name");
    }

    @Test
    void lengthCountsCharactersNotBytes() {
        assertThat(Names.problem("🎸".repeat(64))).isEmpty();
        assertThat(Names.problem("a".repeat(65))).isPresent();
        assertThat(Names.problem("a" + "\u0301\u0316".repeat(1_000_000))).isPresent();
    }

    @Test
    void aCleanNameIsStableAndKeepsItsKey() {
        Random random = new Random(1);
        for (int i = 0; i < 20_000; i++) {
            String typed = new String(random.ints(4, 0x20, 0x3400).toArray(), 0, 4);
            if (Names.problem(typed).isEmpty()) {
                String name = Names.clean(typed);
                assertThat(Names.clean(name)).isEqualTo(name);
                assertThat(Names.key(name)).isEqualTo(Names.key(typed));
            }
        }
    }

    /** The ranges of Default_Ignorable_Code_Point in Unicode's DerivedCoreProperties.txt. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "AD",
                "34F",
                "61C",
                "115F-1160",
                "17B4-17B5",
                "180B-180F",
                "200B-200F",
                "202A-202E",
                "2060-206F",
                "3164",
                "FE00-FE0F",
                "FEFF",
                "FFA0",
                "FFF0-FFF8",
                "1BCA0-1BCA3",
                "1D173-1D17A",
                "E0000-E0FFF"
            })
    void noDefaultIgnorableCharacterTellsNamesApart(String range) {
        int first = Integer.parseInt(range.replaceFirst("-.*", ""), 16);
        int last = Integer.parseInt(range.replaceFirst(".*-", ""), 16);
        for (int code = first; code <= last; code++) {
            String unseen = Character.toString(code);
            assertThat(Names.key(unseen + "ku" + unseen + "\u0308che" + unseen))
                    .as("U+%X", code)
                    .isEqualTo("küche");
            assertThat(Names.problem(unseen)).isPresent();
        }
    }
}
