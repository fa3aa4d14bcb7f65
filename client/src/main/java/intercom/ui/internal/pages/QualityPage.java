package intercom.ui.internal.pages;

import static intercom.ui.internal.kit.Fields.section;
import static intercom.ui.internal.kit.Widgets.hint;
import static intercom.ui.internal.kit.Widgets.shownWhen;

import intercom.codec.CodecSettings;
import intercom.codec.CodecText;
import intercom.codec.Entropy;
import intercom.codec.Framing;
import intercom.codec.Rate;
import intercom.codec.StereoMode;
import intercom.codec.Transform;
import intercom.codec.Tuning;
import intercom.media.Preset;
import intercom.ui.internal.kit.Fields;
import intercom.ui.internal.kit.Options;
import intercom.ui.internal.kit.Widgets;
import intercom.ui.internal.kit.Words;
import intercom.ui.internal.model.Setting;
import intercom.wavelet.Overlap;
import intercom.wavelet.Wavelet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.TitledPane;
import javafx.scene.layout.VBox;

/** The presets, and folded away under them every setting of the codec. */
final class QualityPage extends VBox {
    private static final String AUTO = "auto";
    private static final Map<String, Rate> RATE_KINDS =
            Map.of("bitrate", CodecSettings.DEFAULT.rate(), "step", new Rate.Step(32), "lossless", Rate.LOSSLESS);

    private final Setting<CodecSettings> codec;

    QualityPage(Setting<CodecSettings> codec) {
        this.codec = codec;
        TitledPane advanced = new TitledPane("Advanced", advanced());
        advanced.setAnimated(false);
        advanced.setExpanded(false);
        getChildren().addAll(section("What you send", presets()), advanced);
    }

    private Node presets() {
        Setting<Optional<Preset>> preset = codec.part(
                Preset::of, (before, chosen) -> chosen.map(Preset::codec).orElse(before));
        Options<Optional<Preset>> options = new Options<>(preset);
        VBox list = Widgets.column();
        for (Preset each : Preset.values()) {
            list.getChildren().add(Fields.explained(options.option(Words.title(each), Optional.of(each)), aim(each)));
        }
        list.getChildren()
                .add(shownWhen(preset.value().map(Optional::isEmpty), hint("Your settings differ from every preset.")));
        return list;
    }

    private static String aim(Preset preset) {
        return switch (preset) {
            case LOWEST_DELAY -> "For making music on a fast network.";
            case BALANCED -> "Clear sound and little delay, for most calls.";
            case THIN_LINK -> "For mobile data and slow connections.";
            case LOSSLESS -> "Exact, but needs the most bandwidth.";
        };
    }

    private Node advanced() {
        Stream<Integer> chunks =
                Stream.iterate(Framing.MIN_CHUNK_FRAMES, n -> n <= Framing.MAX_CHUNK_FRAMES, n -> 2 * n);
        Stream<Integer> levels =
                IntStream.rangeClosed(0, Transform.Dyadic.MAX_LEVELS).boxed();
        Setting<String> rateKind = codec.part(
                settings -> CodecText.of(settings).keySet().iterator().next(),
                (settings, kind) -> settings.withRate(RATE_KINDS.getOrDefault(kind, settings.rate())));
        return Widgets.styled(
                new VBox(
                        Fields.choice("Rate control", rateKind, List.of("bitrate", "step", "lossless"), kind -> kind),
                        shownWhen(rateKind.value().map("step"::equals), Fields.text("Step", "", key("step"))),
                        choice("Chunk, frames", "chunk", Stream.concat(Stream.of(AUTO), chunks)),
                        choice("Wavelet", "wavelet", Stream.concat(Stream.of(AUTO), Stream.of(Wavelet.values()))),
                        choice("Levels", "levels", levels),
                        choice("Overlap", "overlap", Stream.of(Overlap.values())),
                        Fields.text("Overlap frames", AUTO, key("overlap-frames")),
                        choice("Stereo", "stereo", Stream.of(StereoMode.values())),
                        choice("Entropy coder", "entropy", Stream.of(Entropy.values())),
                        choice("Tuning", "tuning", Stream.of(Tuning.values())),
                        Fields.text("Band steps", "1,1,2,x", key("band-steps")),
                        hint("A factor on each band's step, lowest band first; x drops the band.")),
                "section");
    }

    private Node choice(String name, String key, Stream<?> options) {
        return Fields.choice(name, key(key), options.map(Object::toString).toList(), option -> option);
    }

    /** One setting, in the same words as on the command line. */
    private Setting<String> key(String key) {
        return codec.part(
                settings -> CodecText.of(settings).getOrDefault(key, AUTO),
                (settings, text) -> CodecText.apply(settings, Map.of(key, text)));
    }
}
