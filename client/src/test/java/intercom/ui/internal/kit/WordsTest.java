package intercom.ui.internal.kit;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WordsTest {
    @ParameterizedTest
    @CsvSource({
        "Crew7, C7",
        "crew 12, C12",
        "cam-3, C3",
        "CrewB, CB",
        "Anna Berg, AB",
        "stage-left, SL",
        "attic, A",
        "ANN, A",
        "42, 42",
        "room 101, R01",
        "кухня, К",
        "*ann, A",
        "***, ''"
    })
    void initialsTellSimilarNamesApart(String name, String initials) {
        assertThat(Words.initials(name)).isEqualTo(initials);
    }
}
