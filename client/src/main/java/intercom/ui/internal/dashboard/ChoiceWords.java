package intercom.ui.internal.dashboard;

import intercom.ui.internal.kit.Words;
import intercom.ui.internal.trial.Comparison;

/**
 * What the dashboard calls one value of a setting, and says of it.
 *
 * @param forStudy whether it is there only to compare with
 */
record ChoiceWords(String name, String sentence, boolean forStudy) {
    static ChoiceWords of(Comparison comparison, String choice) {
        return switch (comparison) {
            case OVERLAP ->
                new ChoiceWords(
                        Words.title(choice), ofOverlap(choice), choice.equals("trimmed") || choice.equals("redundant"));
            case WAVELET -> new ChoiceWords(choice.equals("auto") ? "Automatic" : choice, ofWavelet(choice), false);
            case STEREO -> ofStereo(choice);
        };
    }

    private static String ofOverlap(String mode) {
        return switch (mode) {
            case "none" -> "Codes each chunk alone: no wait, but clicks at the joins.";
            case "stream" -> "Codes the sound as one running stream: no clicks, and only a short wait.";
            case "trimmed" -> "Looks into both neighbours when coding only: waits one chunk, and still clicks.";
            case "redundant" -> "Sends the overlapping parts twice: waits one chunk, and has fewer bits for the rest.";
            default -> "Looks into both neighbours at both ends: no clicks, but waits two chunks.";
        };
    }

    private static String ofWavelet(String wavelet) {
        return switch (wavelet.replaceAll("[0-9]", "")) {
            case "auto" -> "Intercom's own choice for the other settings.";
            case "haar" -> "The shortest filter: sums and differences of neighbours. It parts the bands poorly.";
            case "db" -> "A Daubechies filter. A higher number parts the bands more cleanly, and waits longer.";
            case "sym" -> "Like the Daubechies filter of that number, but nearly symmetric.";
            case "cdf" -> "A symmetric pair of filters, of the kind that JPEG 2000 uses.";
            default -> "Maps whole numbers to whole numbers, as lossless coding needs.";
        };
    }

    private static ChoiceWords ofStereo(String mode) {
        return switch (mode) {
            case "none" -> new ChoiceWords("Left/right", "Codes each channel by itself.", false);
            case "mst32" ->
                new ChoiceWords(
                        "Mid/side",
                        "Codes the sum and the difference, so what the channels share is sent once.",
                        false);
            case "mst16" ->
                new ChoiceWords("Mid/side, 16 bits", "Halves the sum and the difference, which drops one bit.", false);
            default ->
                new ChoiceWords("The cheaper", "Chooses left/right or mid/side for each band of each chunk.", false);
        };
    }
}
