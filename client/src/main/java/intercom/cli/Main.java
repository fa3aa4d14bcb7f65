package intercom.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import intercom.internal.system.RealTime;
import intercom.internal.system.SystemProxy;
import intercom.internal.system.WindowsSelector;
import intercom.server.ServerCommand;
import java.io.PrintWriter;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point. Every failure ends as one line on standard error: status 1, or 2 for bad usage. */
public final class Main {
    static final List<Class<?>> COMMANDS = List.of(
            DemoCommand.class,
            CallCommand.class,
            ListenCommand.class,
            JoinCommand.class,
            AnnounceCommand.class,
            MonitorCommand.class,
            CtlCommand.class,
            WebCommand.class,
            PhonesCommand.class,
            ServerCommand.class,
            PeersCommand.class,
            InviteCommand.class,
            KeysCommand.class,
            DevicesCommand.class,
            DoctorCommand.class,
            MeasureCommand.class,
            CleanCommand.class,
            EncodeCommand.class,
            DecodeCommand.class,
            SimulateCommand.class,
            RdCommand.class);

    private Main() {}

    public static void main(String[] args) {
        // Plots and sound need no display; the window is JavaFX's, which ignores this.
        System.setProperty("java.awt.headless", "true");
        WindowsSelector.chooseOlder();
        RealTime.want();
        SystemProxy.want();
        int status = run(new PrintWriter(System.out, true, UTF_8), new PrintWriter(System.err, true, UTF_8), args);
        System.exit(status);
    }

    static int run(PrintWriter out, PrintWriter err, String... args) {
        CommandLine line = new CommandLine(new WindowCommand());
        commandsFor(args).forEach(line::addSubcommand);
        giveVersion(line);
        String[] expanded;
        try {
            expanded = InvitationArgument.expand(line, args);
        } catch (ParameterException e) {
            return badUsage(e, err);
        }
        return line.setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setOverwrittenOptionsAllowed(true)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler((e, unused) -> badUsage(e, err))
                .setExecutionExceptionHandler((e, command, unused) -> failure(e, err))
                .execute(expanded);
    }

    private static void giveVersion(CommandLine command) {
        command.getCommandSpec()
                .version("Intercom "
                        + Objects.requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "unpackaged"));
        command.getSubcommands().values().forEach(Main::giveVersion);
    }

    /** Reading every command's options would add a tenth of a second to each start. */
    private static List<Class<?>> commandsFor(String[] args) {
        List<Class<?>> named = COMMANDS.stream()
                .filter(type -> args.length > 0
                        && type.getAnnotation(Command.class).name().equals(args[0]))
                .toList();
        return named.isEmpty() ? COMMANDS : named;
    }

    private static int badUsage(ParameterException e, PrintWriter err) {
        String guess = e instanceof UnmatchedArgumentException unmatched
                        && !unmatched.getSuggestions().isEmpty()
                ? " Did you mean '" + unmatched.getSuggestions().get(0) + "'?"
                : "";
        String command = e.getCommandLine().getCommandSpec().qualifiedName();
        err.println(oneLine(
                "intercom: " + describe(e).replaceFirst("\\.?$", ".") + guess + " See '" + command + " --help'."));
        return ExitCode.USAGE;
    }

    private static int failure(Exception e, PrintWriter err) {
        err.println(oneLine("intercom: " + describe(e)));
        return ExitCode.SOFTWARE;
    }

    private static String describe(Exception e) {
        return Objects.requireNonNullElse(e.getMessage(), e.toString());
    }

    /** Text from users and peers must not add lines to a terminal or a log, or steer it. */
    static String oneLine(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]+", " ");
    }
}
