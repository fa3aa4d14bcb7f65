package intercom.audio.internal.voice;

import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;

/** The echo canceller needs a system library. CI installs it and allows no skipped test; a bare machine skips. */
public final class NativeFilter {
    private NativeFilter() {}

    public static void assumeItLoads() {
        try {
            VoiceFilter.open(new VoiceFilter.Features(true, false)).close();
        } catch (IOException e) {
            abort(e.getMessage());
        }
    }
}
