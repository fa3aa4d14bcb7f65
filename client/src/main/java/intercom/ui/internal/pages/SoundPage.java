package intercom.ui.internal.pages;

import static intercom.ui.internal.kit.Fields.section;
import static intercom.ui.internal.kit.Fields.toggle;

import atlantafx.base.theme.Styles;
import intercom.audio.ChannelChoice;
import intercom.audio.DeviceDelay;
import intercom.audio.Direction;
import intercom.audio.InputChannels;
import intercom.audio.SoundBackend;
import intercom.audio.SoundSettings;
import intercom.audio.SoundSystem;
import intercom.call.PhoneState.DeviceNames;
import intercom.call.internal.control.Command;
import intercom.settings.MicrophoneSettings;
import intercom.settings.Settings;
import intercom.ui.chart.Figures;
import intercom.ui.chart.LevelMeter;
import intercom.ui.internal.kit.Choice;
import intercom.ui.internal.kit.Fields;
import intercom.ui.internal.kit.RefusalLabel;
import intercom.ui.internal.kit.Ticker;
import intercom.ui.internal.kit.VolumeControl;
import intercom.ui.internal.kit.Widgets;
import intercom.ui.internal.kit.Words;
import intercom.ui.internal.model.PhoneModel;
import intercom.ui.internal.model.Setting;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** Devices, with a meter and a test sound to try them before calling. */
final class SoundPage extends VBox {
    private static final double[] GAINS_DB = IntStream.rangeClosed(
                    -MicrophoneSettings.MAX_GAIN_DB, MicrophoneSettings.MAX_GAIN_DB)
            .asDoubleStream()
            .toArray();

    private final PhoneModel model;
    private final Setting<SoundSettings> sound;

    SoundPage(PhoneModel model, Ticker ticker) {
        this.model = model;
        sound = model.sound();
        LevelMeter meter = new LevelMeter("Microphone level");
        ticker.onTick(meter, () -> meter.show(model.phone().level(Direction.INPUT)));
        getChildren().addAll(microphone(meter), loudspeaker(), system());
        model.ask(new Command.RefreshDevices());
    }

    private Node microphone(LevelMeter meter) {
        Setting<MicrophoneSettings> microphone = model.settings().part(Settings::microphone, Settings::withMicrophone);
        return section(
                "Microphone",
                device("Input", sound.part(SoundSettings::input, SoundSettings::withInput), DeviceNames::inputs),
                meter,
                Fields.slider(
                        "Gain",
                        microphone.part(MicrophoneSettings::gainDb, MicrophoneSettings::withGainDb),
                        decibels -> (decibels > 0 ? "+" : "")
                                + Figures.plain(decibels).replace('-', '−') + " dB",
                        GAINS_DB),
                Fields.choice(
                        "Channels",
                        sound.part(SoundSettings::inputChannels, SoundSettings::withInputChannels),
                        List.of(InputChannels.values()),
                        Words::title),
                channels(
                        "Channels of a larger interface",
                        sound.part(SoundSettings::channelChoice, SoundSettings::withChannelChoice)),
                toggle(
                        "Noise suppression",
                        "Good for speech, bad for music.",
                        sound.part(SoundSettings::noiseSuppression, SoundSettings::withNoiseSuppression)),
                toggle(
                        "Automatic gain",
                        "Brings a far or loud voice to an even level.",
                        sound.part(SoundSettings::autoGain, SoundSettings::withAutoGain)),
                toggle(
                        "Send only while I speak",
                        "Silences the room between your phrases.",
                        microphone.part(
                                MicrophoneSettings::onlyWhileSpeaking, MicrophoneSettings::withOnlyWhileSpeaking)),
                toggle(
                        "Push to talk",
                        "You are heard only while you hold the space bar in this window, or the key that you chose in Settings.",
                        model.settings().part(Settings::pushToTalk, Settings::withPushToTalk)));
    }

    private Node loudspeaker() {
        VolumeControl volume = VolumeControl.of(sound);
        return section(
                "Loudspeaker",
                device("Output", sound.part(SoundSettings::output, SoundSettings::withOutput), DeviceNames::outputs),
                channels(
                        "Outputs of a larger interface",
                        sound.part(SoundSettings::outputChannels, SoundSettings::withOutputChannels)),
                Fields.captioned("Volume", volume.slider(), volume.reading()),
                Widgets.withIcon(
                        Widgets.button("Play a test sound", () -> model.ask(new Command.PlayTestSound())),
                        Feather.PLAY),
                toggle(
                        "Headphones",
                        "Turns echo cancellation off. Left on, it does nothing until it hears an echo.",
                        model.headphones()),
                new HearMyself(model.settings().part(Settings::microphone, Settings::withMicrophone)));
    }

    private static Node channels(String name, Setting<ChannelChoice> setting) {
        return Fields.text(
                name,
                "Such as 3, or 3,4",
                setting.part(ChannelChoice::toString, (now, typed) -> ChannelChoice.parse(typed)));
    }

    private Node system() {
        Node measure = Widgets.withIcon(
                Widgets.button("Measure the delay", () -> model.ask(new Command.MeasureDevices())), Feather.CLOCK);
        measure.disableProperty().bind(model.watch(state -> !PhoneModel.isFree(state)));
        Node wiring = toggle(
                "Wire JACK's ports",
                "Turn this off to make the connections yourself.",
                sound.part(SoundSettings::jackConnect, SoundSettings::withJackConnect));
        return section(
                "Both devices",
                Fields.choice(
                        "Sound system",
                        sound.part(SoundSettings::backend, SoundPage::withBackend),
                        List.of(SoundBackend.values()),
                        SoundPage::describe),
                Widgets.shownWhen(
                        model.watch(state -> state.settings().sound().backend() == SoundBackend.JACK), wiring),
                measure,
                Widgets.wrapped(Widgets.label(
                        "Plays three short sounds and times them back through the microphone or a cable. The dashboard"
                                + " then shows the measured delay.",
                        "hint")),
                measuredDelays());
    }

    private Node measuredDelays() {
        VBox rows = Widgets.column();
        model.watch(state -> state.devices().measured())
                .subscribe(measured -> rows.getChildren()
                        .setAll(new TreeMap<>(measured)
                                .entrySet().stream()
                                        .map(pair -> measuredDelay(pair.getKey(), pair.getValue()))
                                        .toList()));
        return rows;
    }

    private Node measuredDelay(String devices, DeviceDelay delay) {
        Node words = Widgets.growing(Widgets.lines(
                Widgets.label(String.format(Locale.ROOT, "Measured: %.1f ms", delay.roundTripMs()), "strong"),
                Widgets.hint(devices)));
        Button forget = Widgets.button("Forget", () -> model.ask(new Command.ForgetDelay(devices)), Styles.SMALL);
        return Widgets.row(words, Widgets.named(forget, "Forget the delay of " + devices));
    }

    /** JACK's devices are other programs, so no name carries over to it or from it. */
    private static SoundSettings withBackend(SoundSettings sound, SoundBackend backend) {
        boolean sameNames = (sound.backend() == SoundBackend.JACK) == (backend == SoundBackend.JACK);
        UnaryOperator<String> kept = name -> sameNames || name.equals(SoundSystem.NONE) ? name : SoundSystem.DEFAULT;
        return sound.withBackend(backend).withInput(kept.apply(sound.input())).withOutput(kept.apply(sound.output()));
    }

    private static String describe(SoundBackend backend) {
        return switch (backend) {
            case AUTO -> "Automatic";
            case PULSE -> "PulseAudio or PipeWire";
            case SDL -> "SDL";
            case JACK -> "JACK";
            case JAVA -> "Java Sound";
        };
    }

    private Node device(String name, Setting<String> setting, Function<DeviceNames, List<String>> found) {
        RefusalLabel refusal = new RefusalLabel();
        Choice<String> choice = new Choice<>(setting, List.of(), SoundPage::describe, refusal);
        model.watch(state -> found.apply(state.devices()))
                .subscribe(devices -> choice.offer(options(devices, setting.get())));
        choice.setOnShowing(event -> model.ask(new Command.RefreshDevices()));
        return Fields.labelled(name, choice, refusal);
    }

    /** The chosen device stays on the list while it is unplugged. */
    private static List<String> options(List<String> devices, String chosen) {
        return Stream.of(List.of(SoundSystem.DEFAULT), devices, List.of(chosen, SoundSystem.NONE))
                .flatMap(List::stream)
                .distinct()
                .toList();
    }

    private static String describe(String device) {
        return switch (device) {
            case SoundSystem.DEFAULT -> "System default";
            case SoundSystem.NONE -> "None";
            default -> device;
        };
    }
}
