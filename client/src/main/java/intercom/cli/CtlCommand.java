package intercom.cli;

import intercom.remote.internal.control.ControlClient;
import intercom.settings.Profile;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "ctl",
        description = {
            "Sends a line to the Intercom that runs from the same settings folder, with --control.",
            "It ends once the line has taken effect. Besides the lines of call and join there are: call NAME, answer,"
                    + " decline, press, release, monitor NAME, do-not-disturb on, record FILE and more."
        },
        mixinStandardHelpOptions = true,
        modelTransformer = CtlCommand.WordsAfterOptions.class)
final class CtlCommand implements Callable<Integer> {
    /** A line may have words like -30. */
    static final class WordsAfterOptions implements CommandLine.IModelTransformer {
        @Override
        public CommandSpec transform(CommandSpec spec) {
            spec.parser().stopAtPositional(true);
            return spec;
        }
    }

    @Spec
    @SuppressWarnings("NullAway.Init") // picocli sets it.
    private CommandSpec spec;

    @Parameters(paramLabel = "LINE", description = "The words of one line.")
    private List<String> words = new ArrayList<>();

    @Option(names = "--state", description = "Print the state as JSON, after the line if there is one.")
    private boolean state;

    @Option(names = "--control", paramLabel = "PORT", description = "Which one, if several serve control.")
    private @Nullable Integer port;

    @Override
    public Integer call() throws IOException {
        if (words.isEmpty() && !state) {
            throw new ParameterException(spec.commandLine(), "Give a line, such as 'intercom ctl mute', or --state");
        }
        ControlClient client =
                new ControlClient(Profile.defaultFolder(), port == null ? OptionalInt.empty() : OptionalInt.of(port));
        PrintWriter out = spec.commandLine().getOut();
        if (!words.isEmpty()) {
            client.run(String.join(" ", words)).stream().map(Main::oneLine).forEach(out::println);
        }
        if (state) {
            out.println(client.state());
        }
        return 0;
    }
}
