package intercom.cli;

import intercom.audio.SoundSettings;
import intercom.audio.SoundSystem;
import intercom.cli.internal.doctor.Checkup;
import intercom.cli.internal.doctor.DeviceCheck;
import intercom.cli.internal.doctor.JavaCheck;
import intercom.cli.internal.doctor.LibraryCheck;
import intercom.cli.internal.doctor.PermissionCheck;
import intercom.cli.internal.doctor.ServerCheck;
import intercom.internal.system.Host;
import intercom.internal.system.MicrophoneConsent;
import intercom.net.ServerAddress;
import intercom.settings.Profile;
import intercom.ui.Window;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "doctor",
        description = {
            "Checks Java, libraries, permissions, devices and the paths to a server.",
            "It says what to do about each failure, and prints no secrets."
        },
        mixinStandardHelpOptions = true,
        sortOptions = false)
final class DoctorCommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init") // picocli sets it.
    private CommandSpec spec;

    @Option(
            names = "--server",
            paramLabel = "URL",
            description = "An address, an invitation, or auto (default: a server inside this program).")
    private @Nullable String server;

    @Option(
            names = "--password-file",
            paramLabel = "F",
            description = "Holds the server's password (default: $INTERCOM_PASSWORD).")
    private @Nullable Path passwordFile;

    @Option(names = "--input", paramLabel = "DEVICE", description = "Part of a microphone's name, default or none.")
    private String input = SoundSystem.DEFAULT;

    @Option(names = "--output", paramLabel = "DEVICE", description = "Part of a loudspeaker's name, default or none.")
    private String output = SoundSystem.DEFAULT;

    @Option(names = "--microphone", description = "Also open the microphone, to see that it gives sound.")
    private boolean listen;

    @Mixin
    private final BackendOptions backend = new BackendOptions();

    @Override
    public Integer call() throws IOException, InterruptedException {
        // Their errors can name files and hosts, so they come before the report.
        ServerAddress address = server == null ? null : ServerChoice.resolve(server, spec);
        String password = AccountOptions.password(passwordFile);
        SoundSettings sound =
                backend.applyTo(SoundSettings.DEFAULT.withInput(input).withOutput(output));

        PrintWriter out = spec.commandLine().getOut();
        out.println(String.join(" ", spec.version()) + ", sound back end " + sound.backend());
        Checkup checkup = new Checkup(line -> out.println(Main.oneLine(line)));
        boolean hasDisplay = Window.isAvailable();
        new JavaCheck(Host.THIS, System.getProperties(), hasDisplay).run(checkup);
        new LibraryCheck(hasDisplay, sound.backend()).run(checkup);
        new PermissionCheck(Host.THIS, Profile.defaultFolder(), Path.of("/"), MicrophoneConsent.isDenied())
                .run(checkup);
        new DeviceCheck(backend.system(), sound, listen).run(checkup);
        if (address == null) {
            ServerCheck.runAlone(checkup);
        } else {
            ServerCheck.run(checkup, address, password);
        }
        if (checkup.failures() > 0) {
            throw new IOException(checkup.failures() + (checkup.failures() == 1 ? " check" : " checks") + " failed.");
        }
        out.println("No check failed.");
        return 0;
    }
}
