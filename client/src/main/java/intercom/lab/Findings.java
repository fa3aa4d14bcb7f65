package intercom.lab;

import static java.nio.charset.StandardCharsets.UTF_8;

import intercom.audio.file.OutputFile;
import java.awt.AWTError;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;

/** The results, held back until every study is done so that a failed run writes none of them. */
final class Findings {
    private final Map<String, Table> tables = new LinkedHashMap<>();
    private final Map<String, Plot> plots = new LinkedHashMap<>();
    private final StringBuilder summary = new StringBuilder();

    /** The table of this name, which is started if need be. */
    Table table(String name, String header) {
        return tables.computeIfAbsent(name, unused -> new Table(header));
    }

    void plot(String name, Plot plot) {
        plots.put(name, plot);
    }

    void say(String line) {
        summary.append(line).append(System.lineSeparator());
    }

    String summary() {
        return summary.toString();
    }

    void writeTo(Path folder) throws IOException {
        for (Map.Entry<String, Table> table : tables.entrySet()) {
            OutputFile.write(
                    folder.resolve(table.getKey() + ".csv"),
                    table.getValue().text().getBytes(UTF_8));
        }
        try {
            for (Map.Entry<String, Plot> plot : plots.entrySet()) {
                OutputFile.write(folder.resolve(plot.getKey() + ".png"), PlotPainter.png(plot.getValue()));
            }
        } catch (LinkageError | InternalError | AWTError e) {
            throw new IOException(
                    "the CSV files are written, but Java cannot draw the plots here; install fontconfig and a font", e);
        }
    }
}
