package intercom.remote.internal.switches;

import intercom.remote.internal.control.ControlSettings;
import intercom.remote.internal.phones.PageSettings;
import intercom.remote.internal.tls.OwnCertificate;

/** The content of {@code remote.json}. */
public record RemoteSettings(ControlSettings control, PageSettings phones, OwnCertificate certificate) {
    public static final RemoteSettings OFF =
            new RemoteSettings(ControlSettings.OFF, PageSettings.OFF, OwnCertificate.NONE);

    /** For a second window, as the first has the ports. */
    public RemoteSettings switchedOff() {
        return withControl(control.withOn(false)).withPhones(phones.withOn(false));
    }

    public RemoteSettings withControl(ControlSettings control) {
        return new RemoteSettings(control, phones, certificate);
    }

    public RemoteSettings withPhones(PageSettings phones) {
        return new RemoteSettings(control, phones, certificate);
    }

    public RemoteSettings withCertificate(OwnCertificate certificate) {
        return new RemoteSettings(control, phones, certificate);
    }
}
