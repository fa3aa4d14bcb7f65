package intercom.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Writes the manual page and bash's completion from the commands themselves. Its arguments are the version and the two files. */
public final class ShellHelp {
    private ShellHelp() {}

    public static void main(String[] args) throws IOException {
        CommandLine program = new CommandLine(new WindowCommand());
        Main.COMMANDS.forEach(program::addSubcommand);
        Files.write(Path.of(args[1]), manualPage(program.getCommandSpec(), args[0]));
        Files.writeString(Path.of(args[2]), AutoComplete.bash("intercom", program));
    }

    private static List<String> manualPage(CommandSpec program, String version) {
        List<String> page = new ArrayList<>(List.of(
                ".TH INTERCOM 1 \"\" \"Intercom " + version + "\"",
                ".SH NAME",
                "intercom \\- peer-to-peer intercom with little delay",
                ".SH SYNOPSIS",
                ".B intercom",
                "[\\fICOMMAND\\fR] [\\fIOPTION\\fR...]",
                ".SH DESCRIPTION"));
        describe(program, page);
        page.addAll(List.of(
                ".SH FILES",
                "Settings and keys are in $INTERCOM_HOME, or else in \\(ti/.config/intercom.",
                ".SH EXIT STATUS",
                "0 when done, 1 on failure and 2 for bad usage.",
                ".SH SEE ALSO",
                "The whole manual begins at /usr/share/doc/intercom/README.md."));
        return page;
    }

    private static void describe(CommandSpec command, List<String> page) {
        page.add(text(String.join(" ", command.usageMessage().description())));
        for (ArgSpec argument : command.args()) {
            if (!(argument instanceof OptionSpec option && (option.usageHelp() || option.versionHelp()))) {
                page.addAll(List.of(".TP", "\\fB" + text(label(argument)) + "\\fR"));
                page.add(text(String.join(" ", argument.description())));
            }
        }
        for (CommandLine part : command.subcommands().values()) {
            page.add(".SS " + part.getCommandSpec().qualifiedName());
            describe(part.getCommandSpec(), page);
        }
    }

    private static String label(ArgSpec argument) {
        if (argument instanceof OptionSpec option) {
            return option.longestName() + (option.arity().max() > 0 ? " " + option.paramLabel() : "");
        }
        return argument.paramLabel();
    }

    /** A line that begins with a full stop or a quote would be a request. */
    private static String text(String words) {
        return "\\&" + words.replace("%%", "%").replace("\\", "\\e").replace("-", "\\-");
    }
}
