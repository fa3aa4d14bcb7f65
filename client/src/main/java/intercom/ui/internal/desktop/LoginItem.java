package intercom.ui.internal.desktop;

import intercom.audio.file.FileErrors;
import intercom.internal.system.Host;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * The file by which a system starts Intercom, in the tray, when its user logs in. The file is the setting, so the
 * system's own list of such programs and our switch agree.
 */
public final class LoginItem {
    /** A login does not run the shell's start-up files, where these are usually set. */
    private static final List<String> FOLDER_VARIABLES = List.of("INTERCOM_HOME", "JAVA_HOME");

    /** How Linux desktops turn an entry off. */
    private static final List<String> TURNED_OFF = List.of("Hidden=true", "X-GNOME-Autostart-enabled=false");

    private final Host host;
    private final Path file;
    private final Path launcher;
    private final Map<String, String> variables = new TreeMap<>();
    private final String name;

    /** Each settings folder has an item of its own. */
    public LoginItem(Host host, Path home, Map<String, String> environment, Path launcher) {
        this.host = host;
        this.launcher = launcher;
        for (String variable : FOLDER_VARIABLES) {
            folder(environment, variable).ifPresent(folder -> variables.put(variable, folder.toString()));
        }
        name = "intercom"
                + folder(environment, "INTERCOM_HOME")
                        .map(folder ->
                                "-" + Integer.toHexString(folder.toString().hashCode()))
                        .orElse("");
        file = switch (host) {
            case LINUX ->
                folder(environment, "XDG_CONFIG_HOME")
                        .orElse(home.resolve(".config"))
                        .resolve("autostart/" + name + ".desktop");
            case MAC -> home.resolve("Library/LaunchAgents/" + name + ".plist");
            case WINDOWS ->
                folder(environment, "APPDATA")
                        .orElse(home.resolve("AppData/Roaming"))
                        .resolve("Microsoft/Windows/Start Menu/Programs/Startup/" + name + ".cmd");
        };
    }

    public static LoginItem ofThisProgram() {
        // Every launcher names itself, but for the archive's on Windows, which is beside the folder of the first jar.
        String jar = System.getProperty("java.class.path").split(File.pathSeparator, 2)[0];
        Path script = Path.of(jar)
                .toAbsolutePath()
                .resolveSibling(Host.THIS == Host.WINDOWS ? "../bin/intercom.cmd" : "../bin/intercom");
        Path launcher = Path.of(System.getProperty(
                "jpackage.app-path",
                System.getProperty("intercom.launcher", script.normalize().toString())));
        return new LoginItem(Host.THIS, Path.of(System.getProperty("user.home")), System.getenv(), launcher);
    }

    public boolean isOn() {
        try {
            return Files.readAllLines(file).stream().noneMatch(TURNED_OFF::contains);
        } catch (IOException absent) {
            return false;
        }
    }

    /** Throws with a cause for the user. */
    public void set(boolean on) throws IOException {
        if (on && !Files.isRegularFile(launcher)) {
            throw new IOException("this copy of Intercom has no launcher at " + launcher);
        }
        String text = on ? text() : "";
        try {
            if (on) {
                Files.createDirectories(file.getParent());
                Files.writeString(file, text);
            } else {
                Files.deleteIfExists(file);
            }
        } catch (IOException e) {
            throw FileErrors.writing(file, e);
        }
    }

    private String text() throws IOException {
        if (command().stream().flatMapToInt(String::chars).anyMatch(Character::isISOControl)) {
            throw new IOException("the name of one of Intercom's folders has a control character");
        }
        return switch (host) {
            case LINUX -> desktopEntry();
            case MAC -> launchAgent();
            case WINDOWS -> batchFile();
        };
    }

    private List<String> command() {
        List<String> words = new ArrayList<>(List.of("/usr/bin/env"));
        variables.forEach((variable, value) -> words.add(variable + "=" + value));
        // A build leaves the script without leave to run, and env takes a word with "=" for a variable.
        words.addAll(
                Files.isExecutable(launcher) ? List.of("/bin/sh", "-c", "exec \"$0\" \"$@\"") : List.of("/bin/sh"));
        words.addAll(List.of(launcher.toString(), "--tray"));
        return words;
    }

    private String desktopEntry() {
        // A word is escaped once for its quotes, and again as part of a value.
        String exec = command().stream()
                .map(word -> '"' + word.replaceAll("[\"`$\\\\]", "\\\\$0") + '"')
                .map(word -> word.replace("\\", "\\\\").replace("%", "%%"))
                .collect(Collectors.joining(" "));
        return "[Desktop Entry]\nType=Application\nName=Intercom\nExec=" + exec + "\n";
    }

    private String launchAgent() {
        String arguments = command().stream()
                .map(word -> "<string>"
                        + word.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;") + "</string>")
                .collect(Collectors.joining());
        // Without ProcessType, launchd throttles the program as a background job.
        return """
                <?xml version="1.0" encoding="UTF-8"?>
                <plist version="1.0"><dict>
                <key>Label</key><string>%s</string>
                <key>ProgramArguments</key><array>%s</array>
                <key>RunAtLoad</key><true/>
                <key>ProcessType</key><string>Interactive</string>
                </dict></plist>
                """.formatted(name, arguments);
    }

    private String batchFile() {
        List<String> lines = new ArrayList<>(List.of("@echo off", "chcp 65001 >nul"));
        variables.forEach((variable, value) -> lines.add("set \"" + variable + "=" + value + "\""));
        // The console stays until its last program ends. Our script sees to that itself.
        lines.add((launcher.toString().endsWith(".cmd") ? "" : "start \"\" ") + '"' + launcher + "\" --tray");
        return String.join("\r\n", lines).replace("%", "%%") + "\r\n";
    }

    private static Optional<Path> folder(Map<String, String> environment, String variable) {
        return Optional.ofNullable(environment.get(variable))
                .map(value -> value.replaceFirst("^\"(.*)\"$", "$1"))
                .filter(value -> !value.isBlank())
                .map(value -> Path.of(value).toAbsolutePath().normalize());
    }
}
