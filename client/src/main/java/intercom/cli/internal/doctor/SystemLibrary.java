package intercom.cli.internal.doctor;

import java.util.List;

/** A Linux library that our native code needs, and the Debian package that holds it. */
record SystemLibrary(String file, String debianPackage) {
    /** Libraries that serve one purpose. Those that Debian installs along with one of them are left out. */
    record Need(String purpose, List<SystemLibrary> libraries) {}

    static final Need SOUND_SERVER =
            new Need("a sound server", List.of(new SystemLibrary("libpulse.so.0", "libpulse0")));

    static final Need SOUND_CARDS =
            new Need("sound cards without a server", List.of(new SystemLibrary("libasound.so.2", "libasound2")));

    static final Need JACK = new Need("JACK", List.of(new SystemLibrary("libjack.so.0", "libjack-jackd2-0")));

    static final Need WINDOW = new Need(
            "the window",
            List.of(
                    new SystemLibrary("libgtk-3.so.0", "libgtk-3-0"),
                    new SystemLibrary("libX11.so.6", "libx11-6"),
                    new SystemLibrary("libXtst.so.6", "libxtst6"),
                    new SystemLibrary("libfreetype.so.6", "libfreetype6"),
                    new SystemLibrary("libfontconfig.so.1", "libfontconfig1"),
                    new SystemLibrary("libpangoft2-1.0.so.0", "libpangoft2-1.0-0")));

    static final Need GLOBAL_KEYS = new Need(
            "keys in other programs",
            List.of(
                    new SystemLibrary("libXtst.so.6", "libxtst6"),
                    new SystemLibrary("libXt.so.6", "libxt6"),
                    new SystemLibrary("libXinerama.so.1", "libxinerama1"),
                    new SystemLibrary("libX11-xcb.so.1", "libx11-xcb1"),
                    new SystemLibrary("libxkbcommon-x11.so.0", "libxkbcommon-x11-0")));
}
