package intercom.cli;

import intercom.audio.Direction;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(name = "devices", description = "Lists the sound devices.", mixinStandardHelpOptions = true)
final class DevicesCommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init") // picocli sets it.
    private CommandSpec spec;

    @Mixin
    private final BackendOptions backend = new BackendOptions();

    @Override
    public Integer call() {
        PrintWriter out = spec.commandLine().getOut();
        for (Direction direction : Direction.values()) {
            List<String> names = backend.system().devices(direction);
            out.println(direction == Direction.INPUT ? "Inputs, for --input:" : "Outputs, for --output:");
            names.forEach(name -> out.println("  " + Main.oneLine(name)));
            if (names.isEmpty()) {
                out.println("  no " + direction.device() + " was found");
            }
        }
        return 0;
    }
}
