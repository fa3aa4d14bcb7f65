package intercom.remote.internal.phones;

import intercom.audio.internal.browser.BrowserLink;
import intercom.remote.internal.http.Console;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** One connection from a page, on its way to the phone that it belongs to. */
final class PageSocket implements Console.Owner {
    // Why the host closes a connection. closes.js has the same numbers.
    static final int STOPPING = 1001;
    static final int REPLACED = 4001;
    static final int UNKNOWN_PHONE = 4003;
    static final int FULL = 4004;

    private final Optional<String> id;
    private final RunningPhones phones;
    private final Executor worker;
    private volatile @Nullable BrowserLink link;

    /** {@code id} is empty for a browser that the host does not know. */
    PageSocket(Optional<String> id, RunningPhones phones, Executor worker) {
        this.id = id;
        this.phones = phones;
        this.worker = worker;
    }

    /** A stranger is told so over the connection, since a page cannot see why an upgrade has failed. */
    @Override
    public void opened(Console console) {
        id.ifPresentOrElse(
                known -> worker.execute(
                        () -> link = phones.attach(known, console).orElse(null)),
                () -> RunningPhones.turnAway(console));
    }

    @Override
    public void received(ByteBuffer packet) {
        BrowserLink attached = link;
        if (attached != null) {
            attached.receive(packet, System.nanoTime());
        }
    }

    @Override
    public void closed(Console console, boolean meant) {
        id.ifPresent(known -> worker.execute(() -> phones.detach(known, console, meant)));
    }
}
