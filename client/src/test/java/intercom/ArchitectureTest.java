package intercom;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    /** A package may import only those beside it and below it. */
    private static final List<List<String>> LAYERS = List.of(
            List.of("cli"),
            List.of("ui"),
            List.of("call", "lab"),
            List.of("settings"),
            List.of("audio", "net", "server"),
            List.of("media", "secure", "signal", "stun"),
            List.of("codec"),
            List.of("wavelet", "text"),
            List.of("internal"));

    private static final String[] COMMON =
            packages(List.of("media", "secure", "signal", "stun", "codec", "wavelet", "internal"));

    private static final JavaClasses CODE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("intercom");

    private static String[] packages(List<String> names) {
        return names.stream().map(name -> "intercom." + name + "..").toArray(String[]::new);
    }

    @Test
    void importsPointOneWay() {
        for (int layer = 1; layer < LAYERS.size(); layer++) {
            List<String> above =
                    LAYERS.subList(0, layer).stream().flatMap(List::stream).toList();
            noClasses()
                    .that()
                    .resideInAnyPackage(packages(LAYERS.get(layer)))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages(above))
                    .check(CODE);
        }
        slices().matching("intercom.(*)..").should().beFreeOfCycles().check(CODE);
    }

    @Test
    void onlyTheWindowImportsJavaFx() {
        noClasses()
                .that()
                .resideOutsideOfPackage("intercom.ui..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("javafx..")
                .check(CODE);
    }

    @Test
    void commonHasNoSocketsThreadsSoundCardOrClock() {
        noClasses()
                .that()
                .resideInAnyPackage(COMMON)
                .should()
                .dependOnClassesThat()
                .haveNameMatching(
                        "java\\.lang\\.Thread|java\\.net\\..*Socket|java\\.nio\\.channels\\..*|javax\\.sound\\..*|java\\.awt\\..*|java\\.util\\.concurrent\\.(Executors|.*Pool.*)")
                .orShould()
                .callMethod(System.class, "nanoTime")
                .orShould()
                .callMethod(System.class, "currentTimeMillis")
                .orShould()
                .callMethod(Instant.class, "now")
                .check(CODE);
    }
}
