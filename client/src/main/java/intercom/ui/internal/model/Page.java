package intercom.ui.internal.model;

import java.util.List;
import javafx.scene.input.KeyCode;
import org.kordamp.ikonli.feather.Feather;

/** What the sidebar can show. */
public enum Page {
    PEOPLE("People", Feather.USERS, KeyCode.DIGIT1),
    SOUND("Sound", Feather.VOLUME_2, KeyCode.DIGIT2),
    QUALITY("Quality", Feather.SLIDERS, KeyCode.DIGIT3),
    NETWORK("Network", Feather.GLOBE, KeyCode.DIGIT4),
    SETTINGS("Settings", Feather.SETTINGS, KeyCode.DIGIT5),
    HELP("Help and about", Feather.HELP_CIRCLE, KeyCode.F1);

    public static final List<Page> TABS = List.of(PEOPLE, SOUND, QUALITY, NETWORK, SETTINGS);

    private final String label;
    private final Feather icon;
    private final KeyCode key;

    Page(String label, Feather icon, KeyCode key) {
        this.label = label;
        this.icon = icon;
        this.key = key;
    }

    public String label() {
        return label;
    }

    public Feather icon() {
        return icon;
    }

    public KeyCode key() {
        return key;
    }
}
