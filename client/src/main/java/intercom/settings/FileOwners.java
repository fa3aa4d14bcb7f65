package intercom.settings;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;

/** Root may change a service's files, as with {@code sudo intercom keys approve}, and the service must still read them. */
final class FileOwners {
    private FileOwners() {}

    /** Gives a file that we have just made to the owner of another. */
    static void match(Path made, Path model) {
        PosixFileAttributeView view =
                Files.getFileAttributeView(made, PosixFileAttributeView.class, LinkOption.NOFOLLOW_LINKS);
        try {
            if (view != null && !view.getOwner().equals(Files.getOwner(model))) {
                view.setOwner(Files.getOwner(model));
            }
        } catch (IOException notRoot) {
            // Then it stays ours, like any other file that we make.
        }
    }
}
