package intercom.server.internal.directory;

/** The directory cannot decide anything just now. It recovers by itself. */
public final class DirectoryDownException extends Exception {
    /** For clients, and for the health check. */
    public static final String SENTENCE = "The server cannot use its directory (Redis) just now; try again shortly.";

    private static final long serialVersionUID = 1;

    public DirectoryDownException() {
        super(SENTENCE);
    }
}
