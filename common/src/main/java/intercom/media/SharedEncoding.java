package intercom.media;

import intercom.media.internal.send.CodedBlock;

/**
 * Lets endpoints that send the same sound encode each chunk once, for as long as their settings and bitrates agree. One
 * thread gives each of them the same block, or none of it, and then calls {@link #endBlock}.
 */
public final class SharedEncoding {
    final CodedBlock block = new CodedBlock();

    public void endBlock() {
        block.end();
    }

    /** How many chunks were sent without being encoded again. Only the capture thread may ask. */
    public long chunksReused() {
        return block.reused();
    }
}
