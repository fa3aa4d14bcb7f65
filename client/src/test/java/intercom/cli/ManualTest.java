package intercom.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** Everything that {@code --help} offers can be looked up in the manual. */
class ManualTest {
    private static final Path DOCS = Path.of("../docs");

    @Test
    void namesEveryCommand() throws IOException {
        // Most commands are also plain words, so only one that is set as code counts.
        assertThat(unnamed("(`|intercom )", commands().map(CommandSpec::name)))
                .as("commands in no page of docs/")
                .isEmpty();
    }

    @Test
    void namesEveryOption() throws IOException {
        Stream<String> options = commands().flatMap(command -> command.optionsMap().keySet().stream());
        assertThat(unnamed("(?<![\\w-])", options))
                .as("options in no page of docs/")
                .isEmpty();
    }

    private static Stream<CommandSpec> commands() {
        return Stream.concat(Stream.of(WindowCommand.class), Main.COMMANDS.stream())
                .map(type -> new CommandLine(type).getCommandSpec());
    }

    /** Only whole names count: {@code --input-channels} does not stand for {@code --input}. */
    private static List<String> unnamed(String before, Stream<String> names) throws IOException {
        String manual = manual();
        return names.distinct()
                .filter(name -> !Pattern.compile(before + Pattern.quote(name) + "(?![\\w-])")
                        .matcher(manual)
                        .find())
                .toList();
    }

    private static String manual() throws IOException {
        StringBuilder text = new StringBuilder();
        try (var pages = Files.newDirectoryStream(DOCS, "*.md")) {
            for (Path page : pages) {
                text.append(Files.readString(page)).append('\n');
            }
        }
        return text.toString();
    }
}
