package intercom.cli;

import intercom.net.Invitation;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;

/** Lets an invitation stand by itself among the arguments of every command that has {@code --server}. */
final class InvitationArgument {
    static final String CLICKED = "--open";

    private static final String SERVER = "--server";
    private static final String ROOM = "ROOM";

    private InvitationArgument() {}

    /** Writes it out as {@code --server}, and as the room of a command that takes one. */
    static String[] expand(CommandLine program, String... args) {
        if (args.length > 0 && args[0].equals(CLICKED)) {
            // Windows puts a link into a command line as it is, so one with a quote in it could add options.
            String link = String.join(" ", List.of(args).subList(1, args.length));
            return link.isBlank() ? new String[0] : new String[] {CLICKED + "=" + link};
        }
        CommandLine command =
                args.length == 0 ? program : program.getSubcommands().getOrDefault(args[0], program);
        CommandSpec spec = command.getCommandSpec();
        List<String> expanded = new ArrayList<>(List.of(args));
        int end = expanded.contains("--") ? expanded.indexOf("--") : args.length;
        for (int i = 0; i < end && spec.findOption(SERVER) != null; i++) {
            if (args[i].startsWith("-") || !Invitation.isIn(args[i]) || (i > 0 && takesValue(spec, args[i - 1]))) {
                continue;
            } else if (expanded.stream().anyMatch(word -> word.matches("(?s)" + SERVER + "(=.*)?"))) {
                throw new ParameterException(command, "An invitation names the server; give one, and no " + SERVER);
            }
            expanded.set(i, SERVER + "=" + args[i]);
            if (takesRoom(spec)) {
                // After "--", since a room's name may begin with a dash.
                read(command, args[i])
                        .room()
                        .ifPresent(room -> expanded.addAll(end < args.length ? List.of(room) : List.of("--", room)));
            }
        }
        return expanded.toArray(String[]::new);
    }

    private static Invitation read(CommandLine command, String text) {
        try {
            return Invitation.parse(text);
        } catch (IllegalArgumentException e) {
            throw new ParameterException(command, e.getMessage(), e);
        }
    }

    private static boolean takesValue(CommandSpec command, String word) {
        OptionSpec option = command.optionsMap().get(word);
        return option != null && option.arity().max() > 0;
    }

    private static boolean takesRoom(CommandSpec command) {
        return command.positionalParameters().stream()
                .anyMatch(parameter -> parameter.paramLabel().equals(ROOM));
    }
}
