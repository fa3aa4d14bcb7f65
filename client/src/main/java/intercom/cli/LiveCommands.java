package intercom.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import intercom.audio.Threads;
import intercom.call.Phone;
import intercom.settings.Settings;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;

/** Applies the lines on standard input to a call. A bad line is reported and the call goes on. */
final class LiveCommands {
    static final String HELP =
            "Lines on standard input change the call: mute, unmute, hangup, trust, add NAME, volume 50,"
                    + " constant-rate on, or any codec option without its dashes, such as 'bitrate 64' or 'overlap full'.";

    private static final int MAX_LINE_BYTES = 1000;
    private static final long POLL_MS = 20;

    private final Phone phone;
    private final Narrator narrator;

    private LiveCommands(Phone phone, Narrator narrator) {
        this.phone = phone;
        this.narrator = narrator;
    }

    /** Reads until the input ends or the thread is interrupted. */
    static Thread start(InputStream in, Phone phone, Narrator narrator) {
        Thread thread = Threads.daemon("live-commands", () -> new LiveCommands(phone, narrator).read(in));
        thread.start();
        return thread;
    }

    private void read(InputStream in) {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        try {
            // A shell stops a background job that reads from its terminal, so wait for something to be there.
            while (in.available() == 0) {
                Thread.sleep(POLL_MS);
            }
            for (int next = in.read(); next >= 0; next = in.read()) {
                if (next == '\n') {
                    apply(line);
                } else if (line.size() <= MAX_LINE_BYTES) {
                    line.write(next);
                }
            }
            apply(line);
        } catch (IOException | InterruptedException noMoreInput) {
            // The end of the input does not end the call.
        }
    }

    private void apply(ByteArrayOutputStream bytes) {
        String line = bytes.toString(UTF_8).replace("\uFEFF", "").strip();
        boolean tooLong = bytes.size() > MAX_LINE_BYTES;
        bytes.reset();
        if (tooLong) {
            narrator.warn("ignored a line of more than " + MAX_LINE_BYTES + " bytes");
            return;
        }
        try {
            switch (line.toLowerCase(Locale.ROOT)) {
                case "" -> {}
                case "mute" -> phone.mute(true);
                case "unmute" -> phone.mute(false);
                case "hangup" -> phone.hangUp();
                case "trust" -> phone.trustKey();
                default -> {
                    if (!new MemberCommands(phone, narrator).apply(line)) {
                        phone.update(settings -> change(settings, line));
                    }
                }
            }
        } catch (IllegalArgumentException e) {
            narrator.warn("ignored '" + line + "': " + e.getMessage());
        }
    }

    private static Settings change(Settings settings, String line) {
        String[] words = line.split("[\\s=]+", 2);
        String value = words.length > 1 ? words[1] : "";
        return switch (words[0].toLowerCase(Locale.ROOT)) {
            case "volume" -> settings.withSound(settings.sound().withVolume(SoundOptions.parseVolume(value)));
            case "constant-rate" ->
                settings.withMedia(
                        settings.media().withConstantRate(NetworkOptions.isOn("constant-rate", value, "on")));
            default ->
                settings.withCodec(CodecOptions.applyLine(settings.media().codec(), line));
        };
    }
}
