package intercom.cli;

import intercom.remote.internal.control.ControlSettings;
import intercom.remote.internal.switches.RemoteSettings;
import intercom.remote.internal.tls.ListenAddress;
import intercom.remote.internal.tls.OwnCertificate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The flags that let scripts and button boxes drive a phone. */
final class ControlOptions {
    @Spec(Spec.Target.MIXEE)
    @SuppressWarnings("NullAway.Init") // picocli sets it.
    private CommandSpec command;

    @Option(
            names = "--control",
            paramLabel = "PORT",
            description = "Serve HTTP control on 127.0.0.1, for 'intercom ctl' and others who have control.token.")
    private @Nullable String port;

    @Option(
            names = "--control-tls",
            paramLabel = "[ADDRESS:]PORT",
            description = "Serve control to other machines too, with TLS.")
    private String tls = "";

    @Mixin
    private final CertificateOptions certificate = new CertificateOptions();

    /** Returns {@code base} with whatever the command line changes. */
    RemoteSettings applyTo(RemoteSettings base) {
        try {
            OwnCertificate own = certificate.certificate();
            RemoteSettings certified = own.equals(OwnCertificate.NONE) ? base : base.withCertificate(own);
            if (port != null && port.contains(":")) {
                throw new IllegalArgumentException(
                        "--control takes a port on 127.0.0.1; another address needs TLS, with --control-tls " + port);
            }
            return port == null && tls.isEmpty()
                    ? certified
                    : certified.withControl(
                            new ControlSettings(true, port == null ? 0 : ListenAddress.port(port), tls));
        } catch (IllegalArgumentException e) {
            throw new ParameterException(command.commandLine(), e.getMessage(), e);
        }
    }
}
