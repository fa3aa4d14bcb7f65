package intercom.call.internal.lines;

import intercom.call.internal.control.Command;
import intercom.codec.CodecText;
import intercom.media.BufferMode;
import intercom.media.Impairment;
import intercom.media.Preset;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the lines that change a setting, or simulate a bad network. */
final class SettingLines {
    private static final Pattern HARM = Pattern.compile("(?<what>[a-z]+)[\\s=]+(?<amount>\\d{1,6}(?:\\.\\d+)?)\\s*");

    private SettingLines() {}

    /** Any word that is not known here is taken for an option of the codec. */
    static Command parse(String word, String value) {
        return new Command.ChangeSettings(now -> switch (word) {
            case "volume" -> now.withSound(now.sound().withVolume(TypedValues.volume(value)));
            case "input" -> now.withSound(now.sound().withInput(device(word, value)));
            case "output" -> now.withSound(now.sound().withOutput(device(word, value)));
            case "echo-cancel" -> now.withSound(now.sound().withEchoCancel(isOn(word, value)));
            case "noise-suppression" -> now.withSound(now.sound().withNoiseSuppression(isOn(word, value)));
            case "auto-gain" -> now.withSound(now.sound().withAutoGain(isOn(word, value)));
            case "voice-gate" -> now.withMicrophone(now.microphone().withOnlyWhileSpeaking(isOn(word, value)));
            case "hear-self" -> now.withMicrophone(now.microphone().withSelfLevel(TypedValues.selfLevel(value)));
            case "constant-rate" -> now.withMedia(now.media().withConstantRate(isOn(word, value)));
            case "adapt" -> now.withMedia(now.media().withAdapt(isOn(word, value)));
            case "fec" -> now.withMedia(now.media().withFec(TypedValues.isOn(word, value, "auto")));
            case "buffer" -> now.withMedia(now.media().withBuffer(BufferMode.parse(value)));
            case "do-not-disturb" -> now.withDoNotDisturb(isOn(word, value));
            case "preset" -> now.withCodec(Preset.parse(value).codec());
            default -> now.withCodec(CodecText.apply(now.media().codec(), Map.of(word, value)));
        });
    }

    static Command impair(String harms) {
        String form =
                "'impair off', or amounts of delay, jitter, loss, burst, duplicate and capacity, as in 'impair delay 20 loss 2'";
        CommandLines.require(harms, !harms.isEmpty(), form);
        Impairment link = Impairment.NONE;
        Matcher harm = HARM.matcher(harms.equalsIgnoreCase("off") ? "" : harms.toLowerCase(Locale.ROOT));
        for (; harm.regionStart() < harm.regionEnd(); harm.region(harm.end(), harm.regionEnd())) {
            CommandLines.require(harms, harm.lookingAt(), form);
            double amount = Double.parseDouble(harm.group("amount"));
            link = switch (harm.group("what")) {
                case "delay" -> link.withDelayMs(amount);
                case "jitter" -> link.withJitterMs(amount);
                case "loss" -> link.withLossPercent(amount);
                case "burst" -> link.withBurstPackets((int) amount);
                case "duplicate" -> link.withDuplicatePercent(amount);
                case "capacity" -> link.withCapacityKbps(amount);
                default -> CommandLines.require(link, false, form);
            };
        }
        return new Command.Impair(link);
    }

    private static boolean isOn(String word, String value) {
        return TypedValues.isOn(word, value, "on");
    }

    private static String device(String word, String name) {
        return CommandLines.require(name, !name.isEmpty(), "'" + word + " DEVICE'");
    }
}
