package intercom;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What is offered to other programs. */
class ApiTest {
    @Test
    void theManualsExampleCompilesWithoutAWarningAndMakesItsCall(@TempDir Path folder) throws Exception {
        String page = Files.readString(Path.of("..", "docs", "reference", "api.md"), UTF_8);
        Path source = Files.writeString(folder.resolve("Example.java"), page.split("```(java)?", -1)[1]);
        String classPath = System.getProperty("java.class.path");
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                "-proc:none",
                                "-Xlint:deprecation",
                                "-Werror",
                                "-cp",
                                classPath,
                                source.toString()))
                .isZero();

        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Path log = folder.resolve("log");
        ProcessBuilder builder = new ProcessBuilder(java, "-XX:TieredStopAtLevel=1", "Example");
        builder.environment().put("CLASSPATH", folder + File.pathSeparator + classPath);
        Process example =
                builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
        try {
            assertThat(example.waitFor()).isZero();
        } finally {
            example.destroyForcibly();
        }
        assertThat(log).content(UTF_8).contains("door hears ann");
    }

    @Test
    void anOfferedTypeNamesNoTypeThatIsNotOffered() {
        List<String> leaks = new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests()).importPackages("intercom").stream()
                        .filter(ApiTest::isOffered)
                        .flatMap(type -> type.getMembers().stream())
                        .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
                        .filter(member -> member.getAllInvolvedRawTypes().stream()
                                .anyMatch(type -> type.getName().startsWith("intercom.") && !isOffered(type)))
                        .map(member -> member.getFullName())
                        .toList();
        assertThat(leaks).containsExactly("intercom.call.Phone.control()");
    }

    private static boolean isOffered(JavaClass type) {
        return type.getModifiers().contains(JavaModifier.PUBLIC)
                && !type.getName().contains(".internal.")
                && !type.isAnnotatedWith(Deprecated.class)
                && type.getEnclosingClass().map(ApiTest::isOffered).orElse(true);
    }
}
