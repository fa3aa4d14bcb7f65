package intercom.ui.internal.desktop;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LatinKeysTest {
    private static final Map<String, String> LAYOUTS = Map.of(
            "us", "1234567890-=..qwertyuiop[]..asdfghjkl;'...zxcvbnm,./",
            "ru", "1234567890-=..йцукенгшщзхъ..фывапролджэ...ячсмитьбю.",
            "il", "1234567890-=../'קראטוןםפ][..שדגכעיחלךף,...זסבהנמצתץ.",
            "fr", "&é\"'(-è_çà)=..azertyuiop^$..qsdfghjklmù...wxcvbn,;:!...(",
            "dvorak", "1234567890[]..',·pyfgcrl/=..aoeuidhtns-...;qjkxbmwvz");

    @ParameterizedTest
    @CsvSource({
        "ru, ь, M",
        "ru, Ь, M",
        "ru us, у, E",
        "il, /, Q",
        "us il, /, UNDEFINED",
        "fr, é, DIGIT2",
        "fr, (, DIGIT5",
        "fr, ',', UNDEFINED",
        "dvorak, ·, UNDEFINED",
        "ru, ю, UNDEFINED"
    })
    void aKeyStandsForItsAmericanLetterOnlyWhereTheLayoutHasNone(String layouts, String typed, KeyCode expected) {
        LatinKeys keys = new LatinKeys(character -> placesOf(character, layouts.split(" ", -1)));
        KeyEvent event = keys.translate(
                new KeyEvent(KeyEvent.KEY_PRESSED, "", typed, KeyCode.UNDEFINED, false, true, false, false));
        assertThat(event.getCode()).isEqualTo(expected);
        assertThat(event.isControlDown()).isTrue();
    }

    /** The layouts above begin at keycode 10. */
    private static List<LatinKeys.Place> placesOf(int character, String[] layouts) {
        return IntStream.range(0, layouts.length)
                .boxed()
                .flatMap(layout -> {
                    String keys = LAYOUTS.get(layouts[layout]);
                    return IntStream.range(0, keys.length())
                            .filter(at -> keys.charAt(at) == character)
                            .mapToObj(at -> new LatinKeys.Place(10 + at, layout));
                })
                .toList();
    }
}
