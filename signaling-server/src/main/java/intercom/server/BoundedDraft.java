package intercom.server;

import java.util.List;
import java.util.function.Consumer;
import org.java_websocket.WebSocketImpl;
import org.java_websocket.drafts.Draft;
import org.java_websocket.drafts.Draft_6455;
import org.java_websocket.exceptions.InvalidDataException;
import org.java_websocket.exceptions.LimitExceededException;
import org.java_websocket.framing.ControlFrame;
import org.java_websocket.framing.Framedata;

/**
 * WebSocket framing with a cap on each message. The library's own cap overlooks the middle fragments.
 *
 * @deprecated It is for Intercom's own use.
 */
@Deprecated(since = "3.0.0")
public final class BoundedDraft extends Draft_6455 {
    private static final int MAX_FRAGMENTS = 128;

    private final Consumer<WebSocketImpl> onFrame;
    private int bytes;
    private int fragments;

    /** {@code onFrame} runs before each frame of any kind is handled. */
    public BoundedDraft(int maxMessageBytes, Consumer<WebSocketImpl> onFrame) {
        super(List.of(), maxMessageBytes);
        this.onFrame = onFrame;
    }

    @Override
    public void processFrame(WebSocketImpl socket, Framedata frame) throws InvalidDataException {
        onFrame.accept(socket);
        if (!socket.isOpen()) {
            return;
        }
        if (!(frame instanceof ControlFrame)) {
            bytes += frame.getPayloadData().remaining();
            if (bytes > getMaxFrameSize() || ++fragments > MAX_FRAGMENTS) {
                throw new LimitExceededException("Payload limit reached.", getMaxFrameSize());
            }
            if (frame.isFin()) {
                bytes = 0;
                fragments = 0;
            }
        }
        super.processFrame(socket, frame);
    }

    @Override
    public Draft copyInstance() {
        return new BoundedDraft(getMaxFrameSize(), onFrame);
    }
}
