package intercom.ui;

import intercom.ui.internal.desktop.KeyHook;
import intercom.ui.internal.desktop.Tray;
import intercom.ui.internal.kit.FileDialogs;

/** The parts of the desktop that the window uses, and that tests stand in for. */
record Environment(FileDialogs dialogs, Tray tray, KeyHook keyHook) {}
