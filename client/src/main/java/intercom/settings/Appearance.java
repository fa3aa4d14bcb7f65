package intercom.settings;

import java.util.Locale;

/**
 * How the window looks. A size of 0 leaves the choice to the window.
 *
 * @param compact whether a call shows as the compact view instead of the dashboard
 * @param onTop whether the compact view stays above other windows
 */
public record Appearance(Theme theme, int width, int height, boolean compact, boolean onTop) {
    public static final Appearance DEFAULT = new Appearance(Theme.LIGHT, 0, 0);

    public Appearance(Theme theme, int width, int height) {
        this(theme, width, height, false, false);
    }

    public Appearance withTheme(Theme theme) {
        return new Appearance(theme, width, height, compact, onTop);
    }

    public Appearance withSize(int width, int height) {
        return new Appearance(theme, width, height, compact, onTop);
    }

    public Appearance withCompact(boolean compact) {
        return new Appearance(theme, width, height, compact, onTop);
    }

    public Appearance withOnTop(boolean onTop) {
        return new Appearance(theme, width, height, compact, onTop);
    }

    /** The window's colours. */
    public enum Theme {
        LIGHT,
        DARK;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
