package intercom.net.internal.dialling;

import java.io.IOException;

/** The user's HTTP proxy did not lead to the server. The message is a sentence for the user. */
public final class ProxyException extends IOException {
    private static final long serialVersionUID = 1;

    ProxyException(String sentence) {
        super(sentence);
    }
}
