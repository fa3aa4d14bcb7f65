package intercom.remote.internal.command;

import intercom.call.internal.control.Command;
import intercom.call.internal.control.Which;
import intercom.signal.Names;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The keys that one controller holds down, each known by the command that releases it. A latch is not held. */
final class HeldKeys {
    private final Map<Command, Long> sinceNanos = new LinkedHashMap<>();

    /** The command has taken effect. */
    void note(Command command, long nowNanos) {
        Optional<Command> release = releaseOf(command);
        if (release.isPresent()) {
            sinceNanos.put(release.get(), nowNanos);
        } else {
            sinceNanos.keySet().removeIf(held -> ends(command, held));
        }
    }

    boolean isHeldUntil(Command command) {
        return sinceNanos.keySet().stream().anyMatch(held -> ends(command, held));
    }

    /** Returns their releases. */
    List<Command> takeOlderThan(long nanos) {
        List<Command> due = sinceNanos.entrySet().stream()
                .filter(key -> key.getValue() - nanos <= 0)
                .map(Map.Entry::getKey)
                .toList();
        due.forEach(sinceNanos::remove);
        return due;
    }

    private static Optional<Command> releaseOf(Command command) {
        if (command instanceof Command.Hold hold && hold.down()) {
            return Optional.of(new Command.Hold(folded(hold.group()), false));
        } else if (command instanceof Command.PushToTalk key && key.held()) {
            return Optional.of(new Command.PushToTalk(false));
        } else if (command instanceof Command.TalkAside || command instanceof Command.Reply) {
            return Optional.of(new Command.EndAside());
        }
        return command instanceof Command.Announce ? Optional.of(new Command.EndAnnouncement()) : Optional.empty();
    }

    private static boolean ends(Command command, Command release) {
        if (command instanceof Command.Hold hold && release instanceof Command.Hold held) {
            return !hold.down()
                    && (hold.group().equals(Which.ALL) || folded(hold.group()).equals(held.group()));
        }
        return command.equals(release);
    }

    private static Which folded(Which group) {
        return group instanceof Which.Named named ? new Which.Named(Names.key(named.name())) : group;
    }
}
