package intercom.internal.message;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MessageCodeTest {
    @Test
    void argumentsStayText() {
        Object[] arguments = Collections.nCopies(7, "%s {0} $1").toArray();
        for (MessageCode code : MessageCode.values()) {
            assertThat(code.with(arguments).text().contains("%s {0} $1"))
                    .as("%s", code)
                    .isEqualTo(code.wording.matches(".*%(\\d\\$)?s.*"));
        }
    }

    @Test
    void everyCodeIsUsed() throws IOException {
        StringBuilder sources = new StringBuilder();
        try (Stream<Path> files = Files.walk(Path.of("src", "main", "java"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                sources.append(Files.readString(file, UTF_8));
            }
        }
        Set<String> used = Pattern.compile("MessageCode\\.(\\w+)")
                .matcher(sources)
                .results()
                .map(use -> use.group(1))
                .collect(Collectors.toSet());
        assertThat(MessageCode.values()).allMatch(code -> used.contains(code.name()));
    }
}
