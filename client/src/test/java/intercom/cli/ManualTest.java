package intercom.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** Everything that {@code --help} offers can be looked up in the manual, and its links lead somewhere. */
class ManualTest {
    private static final Path DOCS = Path.of("../docs");
    private static final Path README = Path.of("../README.md");
    private static final Pattern RELATIVE_LINK = Pattern.compile("]\\((?!https?://)([^)#]*)(?:#([^)]*))?\\)");
    private static final Pattern HEADING = Pattern.compile("^#+ (.+)$", Pattern.MULTILINE);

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

    @Test
    void linksAnchorsAndImagesExist() throws IOException {
        List<String> broken = new ArrayList<>(brokenLinks(README));
        for (Path page : pages()) {
            broken.addAll(brokenLinks(page));
        }
        assertThat(broken).as("links that lead nowhere").isEmpty();
    }

    private static List<String> brokenLinks(Path page) throws IOException {
        List<String> broken = new ArrayList<>();
        Matcher link = RELATIVE_LINK.matcher(Files.readString(page));
        while (link.find()) {
            Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
            String anchor = link.group(2);
            if (!Files.exists(target) || (anchor != null && !anchors(target).contains(anchor))) {
                broken.add(page + ": " + link.group());
            }
        }
        return broken;
    }

    /** As GitHub makes them from headings. */
    private static List<String> anchors(Path page) throws IOException {
        return HEADING.matcher(Files.readString(page))
                .results()
                .map(heading -> heading.group(1).toLowerCase(Locale.ROOT))
                .map(heading -> heading.replaceAll("[^\\p{L}\\p{N} _-]", "").replace(' ', '-'))
                .toList();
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
        for (Path page : pages()) {
            text.append(Files.readString(page)).append('\n');
        }
        return text.toString();
    }

    private static List<Path> pages() throws IOException {
        try (Stream<Path> files = Files.walk(DOCS)) {
            return files.filter(file -> file.toString().endsWith(".md")).toList();
        }
    }
}
