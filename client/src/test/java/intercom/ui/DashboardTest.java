package intercom.ui;

import static intercom.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import intercom.audio.Melody;
import intercom.call.Phone;
import intercom.call.stats.Excerpt;
import intercom.call.stats.Metric;
import intercom.call.stats.Samples;
import intercom.codec.CodecText;
import intercom.media.BufferMode;
import intercom.media.Impairment;
import intercom.media.Preset;
import intercom.net.CallState;
import intercom.settings.Appearance;
import intercom.ui.internal.kit.Term;
import intercom.wavelet.Overlap;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import javafx.geometry.Rectangle2D;
import javafx.scene.Node;
import javafx.scene.image.Image;
import javafx.scene.image.ImageView;
import javafx.scene.input.KeyCode;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Tag("slow")
class DashboardTest extends WindowFixture {
    @Test
    void theOverlapsShareFollowsTheSelectorAndTheOtherModesShowTheirCost() {
        openWindow(settings ->
                settings.withCodec(CodecText.apply(settings.media().codec(), Map.of("wavelet", "db5", "levels", "5"))));
        callEcho();
        // 0, 248 and 512 frames at 48 kHz.
        assertThat(user.textOf("#cost-none")).isEqualTo("0.0 ms");
        assertThat(user.textOf("#cost-stream")).isEqualTo("5.2 ms");
        assertThat(user.textOf("#cost-full")).isEqualTo("10.7 ms");
        awaitOverlap("5.2 ms", "stream");
        user.click("Full");
        awaitOverlap("10.7 ms", "full");
        user.click("None");
        awaitOverlap("0.0 ms", "none");
    }

    @Test
    void theOverlapThatIChooseRaisesTheDelayToAPersonByItsTheoreticalAmount() {
        openWindow();
        Phone attic = callFrom("attic");
        // An automatic buffer would add changes of its own.
        attic.update(settings -> settings.withMedia(settings.media().withBuffer(new BufferMode.Fixed(80))));
        me.play(Melody.tune());
        user.click("None");
        double beforeMs = steadySentMs("0.0 ms");

        user.click("Full");
        // Two chunks of 256 frames at 48 kHz.
        assertThat(steadySentMs("10.7 ms") - beforeMs).isCloseTo(512 / 48.0, within(1.0));
        assertThat(User.read(user.seesWords("from you to them")::getAccessibleText))
                .contains("Overlap 10.7 ms")
                .doesNotContain("not known");
        user.seesWords("of the delay, in stream mode");
        user.seesNo("Their Intercom is older");
    }

    @Test
    void aChangeMadeElsewhereBringsItsGraphIntoASmallWindow() {
        openWindow(settings -> settings.withAppearance(Appearance.DEFAULT.withSize(900, 600)));
        callFrom("attic");
        user.click("Network");
        user.click("Error correction");
        user.seesWords("Loss at");
        user.click("Constant rate");
        user.seesWords("Bitrate at");

        User.act(user.control("Bitrate")::requestFocus);
        user.keys(KeyCode.HOME);
        awaitSample(me, "the chunk has grown", sample -> sample.sentFraming().chunkFrames() == 1024);
        user.seesWords("Bitrate at");

        user.click("Quality");
        user.click("Lowest delay");
        user.seesWords("from you to them");
    }

    @Test
    void openedFromTheTrayItShowsTheCallThatWasAcceptedThereAndThenTheNext() {
        openWindow();
        tray.setPresent(true);
        user.closeWindow();
        Phone attic = join("attic");
        attic.call("studio");
        user.click(user.notificationButton("Accept"));
        awaitSample(me, "a second is measured", sample -> sample.seconds() > 1);
        me.impair(Impairment.NONE.withDelayMs(5));
        awaitSample(me, "the call goes on", sample -> sample.seconds() > 2);
        tray.choose("Open Intercom");
        user.seesWords("of the delay, in stream mode");

        attic.hangUp();
        awaitCall(attic, CallState.Ended.class);
        user.seesWords("The call lasted");
        attic.update(settings -> settings.withCodec(settings.media().codec().withOverlap(Overlap.FULL)));
        attic.call("studio");
        user.click("Accept");
        awaitOverlap("10.7 ms", "full");
    }

    @Test
    void aFigureThatCannotBeWrittenTakesAllOffTheScreenUntilTheNextCall() {
        openWindow();
        callEcho();
        user.seesWords("of the delay");
        user.click("Hang up");
        user.seesWords("The call lasted");
        Samples broken = new Samples();
        broken.rttMs = Double.NaN;
        conversation(me).timeline().add(broken.at(1000));

        user.click("10 s");
        user.seesWords("A fault in Intercom stopped the graphs");
        user.seesNo("of the delay");
        assertThat(user.faults()).isNotEmpty().allMatch(NumberFormatException.class::isInstance);

        me.call("echo");
        user.seesWords("of the delay");
        user.faults().clear();
    }

    /** That leaves 960 by 460 between a title bar and a task bar. */
    @ParameterizedTest
    @EnumSource(Appearance.Theme.class)
    void atTwiceTheScaleEachChoiceIsInViewTogetherWithThePlotThatItMoves(Appearance.Theme theme) {
        workArea = new Rectangle2D(0, 0, 960, 460);
        openWindow(settings -> settings.withAppearance(Appearance.DEFAULT.withTheme(theme)));
        callFrom("attic");
        me.play(Melody.tune());
        Node chart = user.seesWords("from you to them");
        Map<String, String> lastChoices = Map.of("Overlap", "Trimmed", "Wavelet", "cdf97", "Stereo", "The cheaper");
        lastChoices.forEach((tab, choice) -> {
            user.click(tab);
            user.seesWords("on your last 2 s");
            user.click(choice);
            for (Node part : List.of(
                    user.control(choice),
                    user.control("Hear difference"),
                    User.read(() -> chart.lookup(".image-view")))) {
                assertThat(User.read(() -> isInView(part)))
                        .as("%s under %s", part, tab)
                        .isTrue();
            }
            assertThat(User.read(Contrast::tooFaint)).isEmpty();
        });
    }

    @Test
    void aChunkThatGrowsByItselfIsExplainedAndMarked() {
        openWindow(settings -> settings.withMedia(settings.media().withAdapt(true)));
        callFrom("attic");
        user.click("Full");
        me.play(Melody.tune());
        me.impair(Impairment.NONE.withCapacityKbps(80));
        user.seesWords("Your chunks grew to");
        user.seesWords("kbit/s to fit the link");
        assertThat(conversation(me).timeline().last(600).marks())
                .anyMatch(mark -> mark.label().startsWith("auto-chunk "));
    }

    @Test
    void everyTermIsExplainedWhereItStands() {
        openWindow();
        callEcho();
        user.seesWords("Subbands, bits");
        eventually("every sentence is on the dashboard", () -> {
            List<String> given = User.read(
                    () -> User.visibleNodes().map(Node::getAccessibleHelp).toList());
            return Stream.of(Term.values()).map(Term::sentence).allMatch(given::contains);
        });
        user.pointAt(user.sees(Term.JITTER.label()));
        user.sees(Term.JITTER.sentence());
    }

    @Test
    void aYoungCallFillsItsGraph() {
        openWindow();
        callEcho();
        awaitSample(me, "two seconds are measured", sample -> sample.seconds() > 2);
        Node chart = user.seesWords("Mouth-to-ear delay at");
        ImageView plot = (ImageView) User.read(() -> chart.lookup(".image-view"));
        user.seesWords("of the delay, in stream mode");
        eventually(
                "the stack reaches both edges",
                () -> User.read(() -> {
                    Image picture = plot.snapshot(null, null);
                    int row = (int) picture.getHeight() - 3;
                    return DoubleStream.of(0.3, 0.99)
                            .mapToObj(at -> picture.getPixelReader().getColor((int) (at * picture.getWidth()), row))
                            .allMatch(colour -> colour.getSaturation() > 0.1);
                }));
    }

    @Test
    void everyCodecSettingCanChangeInACallAndARefusalSaysWhy() {
        openWindow();
        callEcho();
        user.click("Quality");
        user.click("Thin link");
        assertThat(me.settings().media().codec()).isEqualTo(Preset.THIN_LINK.codec());
        user.click("Advanced");
        user.choose("Chunk, frames", "512");
        user.choose("Wavelet", "db4");
        user.choose("Levels", "3");
        user.choose("Overlap", "redundant");
        user.enter("Overlap frames", "64");
        user.choose("Stereo", "mst16");
        user.choose("Entropy coder", "huffman");
        user.choose("Tuning", "snr");
        user.enter("Band steps", "1,2,x");
        user.choose("Rate control", "step");
        user.enter("Step", "8");
        String chosen = "{step=8, chunk=512, wavelet=db4, levels=3, overlap=redundant, overlap-frames=64,"
                + " stereo=mst16, entropy=huffman, band-steps=1,2,x, tuning=snr}";
        assertThat(CodecText.of(me.settings().media().codec())).hasToString(chosen);
        user.seesWords("differ from every preset");
        awaitSample(
                me,
                "the new framing is heard",
                sample -> me.settings().media().codec().framing().equals(sample.receivedFraming()));

        user.choose("Levels", "10");
        user.seesWords("10 levels of db4 do not fit");
        user.enter("Step", "loud");
        user.seesWords("The step must be a number");
        assertThat(CodecText.of(me.settings().media().codec())).hasToString(chosen);
    }

    @Test
    void simulatedLossIsMarkedAndChangesTheVerdict() {
        openWindowWithMicrophone();
        callEcho();
        user.click("Network");
        user.click("Error correction");
        user.click("Automatic buffer");
        user.control("Fixed buffer");
        assertThat(me.settings().media().fec()).isFalse();
        assertThat(me.settings().media().buffer()).isEqualTo(new BufferMode.Fixed(40));

        user.click("Packet loss");
        user.sees("You are simulating a bad network: 8% loss.");
        user.seesWords("of the sound is lost on the way; you are simulating a bad network");
        user.seesNo("cable");
        user.click("Turn off");
        user.seesNo("You are simulating");
        user.sees("Packet loss, 0%");
    }

    @Test
    void silenceIsNamedUntilTheRateIsKeptConstant() {
        openWindow();
        callEcho();
        user.seesWords("The other end is silent");
        assertThat(user.textOf("#sent-payload")).isEqualTo("silent");
        assertThat(Integer.parseInt(user.textOf("#sent-wire"))).isLessThanOrEqualTo(30);

        user.click("Network");
        user.click("Constant rate");
        eventually("the full rate is sent", () -> Integer.parseInt(user.textOf("#sent-wire")) > 280);
    }

    @Test
    void pausedGraphsStandStillAndCanBeReadBackInTime() {
        openWindow();
        callEcho();
        awaitSample(me, "three seconds are measured", sample -> sample.seconds() > 3);
        user.click("10 s");
        user.click("Pause the graphs");
        Node chart = user.seesWords("Mouth-to-ear delay at");
        String paused = User.read(chart::getAccessibleText);
        double pausedAt = conversation(me).timeline().last(0).endSeconds();
        awaitSample(me, "the call goes on", sample -> sample.seconds() > pausedAt + 1.2);
        assertThat(User.read(chart::getAccessibleText)).isEqualTo(paused).contains("Overlap", "Jitter buffer");

        user.pointAt(chart);
        for (int step = 0; step < 30 && paused.equals(User.read(chart::getAccessibleText)); step++) {
            user.robot.moveBy(5, 0);
        }
        assertThat(User.read(chart::getAccessibleText)).as("under the pointer").isNotEqualTo(paused);
        user.click("Pause the graphs");
        eventually("the graphs move again", () -> !paused.equals(User.read(chart::getAccessibleText)));
    }

    @Test
    void exportsKeepThePeersNameAsText() throws IOException {
        openWindow();
        callFrom("=../attic");
        user.seesWords("Mouth-to-ear delay at");
        Path csv = export("Measurements as CSV…");
        assertThat(csv).hasParentRaw(folder);
        Path home = Path.of(System.getProperty("user.home"));
        assertThat(offeredFolder).isIn(home, home.resolve("Documents"));
        assertThat(Files.readAllLines(csv).get(1)).contains(",'=../attic,");
        Path json = export("Measurements as JSON…");
        assertThat(offeredFolder).isEqualTo(folder);
        assertThat(new ObjectMapper().readTree(json.toFile()).get("peer").textValue())
                .isEqualTo("=../attic");
        assertThat(ImageIO.read(export("Picture as PNG…").toFile()).getWidth()).isGreaterThan(900);

        folder = folder.resolve("missing");
        user.click("Export");
        user.click("Measurements as CSV…");
        user.seesWords(savedFile.toString());
    }

    private boolean isInView(Node node) {
        Node viewport = user.stage.getScene().lookup(".graphs").getParent().getParent();
        return viewport.localToScene(viewport.getLayoutBounds()).contains(node.localToScene(node.getLayoutBounds()));
    }

    /** The sent direction's headline, once it has had this overlap and has stood still for two seconds. */
    private double steadySentMs(String overlap) {
        eventually(
                "they report " + overlap,
                () -> user.textOf("#sent-overlap-delay").equals(overlap));
        double fromSeconds = conversation(me).timeline().last(0).endSeconds();
        double[] shownMs = {0};
        eventually("the delay is steady", () -> {
            shownMs[0] = Double.parseDouble(user.textOf("#sent-total-delay").replaceAll("[^0-9.]", ""));
            Excerpt recent = conversation(me).timeline().last(2);
            long near = recent.readings().stream()
                    .filter(reading -> Math.abs(reading.get(Metric.SEND_TOTAL_MS) - shownMs[0]) < 0.4)
                    .count();
            return recent.endSeconds() > fromSeconds + 2
                    && near > 0.75 * recent.readings().size();
        });
        return shownMs[0];
    }

    private Path export(String item) {
        user.click("Export");
        user.click(item);
        user.sees("Saved " + savedFile.getFileName() + " in " + folder + ".");
        return savedFile;
    }

    private void awaitOverlap(String shown, String mode) {
        eventually(
                "the overlap shows as " + shown,
                () -> user.textOf("#overlap-delay").equals(shown));
        user.seesWords("of the delay, in " + mode + " mode");
    }
}
