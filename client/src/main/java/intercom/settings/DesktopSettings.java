package intercom.settings;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/**
 * How the window gets on with the rest of the desktop.
 *
 * @param closeToTray whether closing the window leaves the app in the tray, where there is one
 * @param talkKey the push-to-talk key that works in every program, such as {@code Ctrl+F9}; empty for none
 * @param muteKey likewise, for mute
 * @param recordings the folder for recordings; empty for the usual one
 */
public record DesktopSettings(boolean closeToTray, String talkKey, String muteKey, String recordings) {
    public static final DesktopSettings DEFAULT = new DesktopSettings(true, "", "", "");

    public DesktopSettings {
        try {
            recordings = Path.of(recordings).toString();
        } catch (InvalidPathException e) {
            throw new IllegalArgumentException("The folder for recordings is not a path: " + e.getReason() + ".", e);
        }
    }

    public DesktopSettings withCloseToTray(boolean closeToTray) {
        return new DesktopSettings(closeToTray, talkKey, muteKey, recordings);
    }

    public DesktopSettings withTalkKey(String talkKey) {
        return new DesktopSettings(closeToTray, talkKey, muteKey, recordings);
    }

    public DesktopSettings withMuteKey(String muteKey) {
        return new DesktopSettings(closeToTray, talkKey, muteKey, recordings);
    }

    public DesktopSettings withRecordings(String recordings) {
        return new DesktopSettings(closeToTray, talkKey, muteKey, recordings);
    }
}
