package intercom;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    /** A package may import only those beside it and below it. */
    private static final List<List<String>> LAYERS = List.of(
            List.of("cli"),
            List.of("ui"),
            List.of("remote"),
            List.of("call", "lab"),
            List.of("settings"),
            List.of("audio", "net", "server"),
            List.of("nearby"),
            List.of("media", "secure", "signal", "stun"),
            List.of("codec"),
            List.of("wavelet", "text"),
            List.of("internal"));

    /** Of the shared helpers only the top package is in common; the client has more below it. */
    private static final String[] COMMON = Stream.concat(
                    Stream.of(packages(List.of("media", "secure", "signal", "stun", "codec", "wavelet"))),
                    Stream.of("intercom.internal"))
            .toArray(String[]::new);

    /** What a layer offers to our own layers above it, and not to other programs. */
    private static final String[] OFFERED_UPWARDS = {
        "intercom.net.internal.group",
        "intercom.net.internal.line",
        "intercom.net.internal.calling",
        "intercom.net.internal.probe",
        "intercom.server.internal.tls",
        "intercom.audio.internal.browser",
        "intercom.call.internal.control",
        "intercom.call.internal.lines",
        "intercom.call.internal.hosting",
        "intercom.remote.internal.control",
        "intercom.remote.internal.phones",
        "intercom.remote.internal.switches",
        "intercom.remote.internal.tls"
    };

    private static final List<String> MODULES = List.of("common", "signaling-server", "client");

    private static final JavaClasses CODE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("intercom");

    private static String[] packages(List<String> names) {
        return names.stream().map(name -> "intercom." + name + "..").toArray(String[]::new);
    }

    private static List<Path> sources() throws IOException {
        List<Path> sources = new ArrayList<>();
        for (String module : MODULES) {
            try (Stream<Path> files = Files.walk(Path.of("..", module, "src", "main", "java"))) {
                files.filter(file -> file.toString().endsWith(".java")).forEach(sources::add);
            }
        }
        return sources;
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
    void everyPackageHasALayer() {
        List<String> layered = LAYERS.stream().flatMap(List::stream).toList();
        classes().should().resideInAnyPackage(packages(layered)).check(CODE);
    }

    @Test
    void internalPackagesAreUsedOnlyByTheirOwner() {
        for (String owner : LAYERS.stream().flatMap(List::stream).toList()) {
            noClasses()
                    .that()
                    .resideOutsideOfPackage("intercom." + owner + "..")
                    .should()
                    .dependOnClassesThat(resideInAPackage("intercom." + owner + "..internal..")
                            .and(resideOutsideOfPackages(OFFERED_UPWARDS)))
                    .check(CODE);
        }
    }

    /** An owner and its internal packages do use each other, since the released types that they share stay put. */
    @Test
    void internalPackagesAreFreeOfCycles() {
        slices().matching("intercom.(**)").should().beFreeOfCycles().check(CODE.that(resideInAPackage("..internal..")));
    }

    @Test
    void everyPackageSaysWhatItIsFor() throws IOException {
        for (Path folder : sources().stream().map(Path::getParent).distinct().toList()) {
            assertThat(folder.resolve("package-info.java"))
                    .content(UTF_8)
                    .as("the sentence of %s", folder)
                    .containsPattern("(?s)/\\*\\*[\\s*]+[A-Z].*\\.\\s.*@NullMarked");
        }
    }

    @Test
    void noTwoTypesShareAName() throws IOException {
        assertThat(sources().stream().map(file -> file.getFileName().toString()))
                .filteredOn(name -> !name.equals("package-info.java"))
                .doesNotHaveDuplicates();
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

    /** Otherwise JNA may come first, and unpack itself to a new temporary file. */
    @Test
    void systemLibrariesAreOpenedInOnePlace() {
        noClasses()
                .that()
                .doNotHaveSimpleName("NativeLibraries")
                .should()
                .callMethod("com.sun.jna.NativeLibrary", "getInstance", "java.lang.String")
                .orShould()
                .callMethod("com.sun.jna.Function", "getFunction", "java.lang.String", "java.lang.String")
                .orShould()
                .callMethod("com.sun.jna.Native", "register", "java.lang.String")
                .check(CODE);
    }

    @Test
    void commonAndTheVoiceFilterHaveNoSocketsThreadsSoundCardOrClock() {
        noClasses()
                .that()
                .resideInAnyPackage(COMMON)
                .or()
                .resideInAnyPackage("intercom.audio.internal.echo", "intercom.audio.internal.voice")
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
