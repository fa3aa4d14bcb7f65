package intercom.call.stats;

import static org.assertj.core.api.Assertions.assertThat;

import intercom.call.stats.Verdict.Grade;
import intercom.media.BufferMode;
import intercom.media.DelayBreakdown;
import intercom.media.MediaSample;
import intercom.media.MediaSample.AtPeer;
import intercom.media.MediaSample.Losses;
import intercom.media.MediaSettings;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class VerdictTest {
    private Verdict.Link link = Verdict.Link.NETWORK;
    private MediaSettings settings = MediaSettings.DEFAULT;

    @Test
    void saysNothingBeforeItHasMeasured() {
        assertThat(Verdict.of(Excerpt.EMPTY, settings).grade()).isEqualTo(Grade.UNKNOWN);
    }

    @Test
    void aHealthyCallNeedsNoChange() {
        expect(call -> {}, Grade.GOOD, "nothing needs changing");
        expect(
                call -> call.losses = new Losses(5, 0, 5, 0),
                Grade.GOOD,
                "5.0% of packets are lost, but error correction");
        expect(call -> call.losses = new Losses(5, 0, 0, 0), Grade.GOOD, "but hardly any sound");
        expect(call -> call.silence = new MediaSample.Silence(0, 100), Grade.GOOD, "The other end is silent");
    }

    @Test
    void heavyLossEitherWayIsFlaggedEvenWhileItIsRepaired() {
        Consumer<Samples> heavy = call -> call.losses = new Losses(25, 0, 25, 0);
        expect(heavy, Grade.FAIR, "25% of packets are lost");
        expect(heavy.andThen(call -> call.silence = new MediaSample.Silence(0, 100)), Grade.FAIR, "25% of packets");
        expect(call -> call.atPeer = new AtPeer(25, 0, 1, 40), Grade.FAIR, "25% of your packets are lost");
    }

    @Test
    void tellsSilenceLossAndLatenessApart() {
        expect(call -> call.receivedKbps = call.receivedWireKbps = 0, Grade.POOR, "No sound is arriving");
        expect(call -> call.losses = new Losses(20, 1, 8, 13), Grade.POOR, "13% of the sound is lost");
        expect(call -> call.losses = new Losses(5, 2, 5, 2), Grade.FAIR, "2.0% of the sound is arriving too late");
    }

    @Test
    void doesNotBlameTheNetworkForAPeerThatSendsOnlyReports() {
        Consumer<Samples> onlyReports = call -> call.receivedKbps = 0;
        expect(onlyReports, Grade.FAIR, "The link is up, but no sound comes");
        expect(onlyReports.andThen(call -> call.losses = new Losses(0, 0, 0, 50)), Grade.POOR, "No sound is arriving");
    }

    @Test
    void saysWhenItIsTheOtherEndThatHearsGaps() {
        Consumer<Samples> gaps = call -> call.atPeer = new AtPeer(10, 8, 1, 40);
        expect(gaps, Grade.POOR, "8.0% of your sound does not reach them");
        settings = settings.withFec(false);
        expect(gaps, Grade.POOR, "error correction would help");
    }

    @Test
    void blamesAFixedBufferOnlyWhenThereIsOne() {
        Consumer<Samples> longWait = call -> call.delay = new DelayBreakdown(3, 0, 5, 5, 0, 20, 200, 10);
        expect(longWait, Grade.FAIR, "uneven packets");
        settings = settings.withBuffer(new BufferMode.Fixed(200));
        expect(longWait, Grade.FAIR, "shorter buffer");
        expect(call -> call.losses = new Losses(0, 2, 0, 2), Grade.FAIR, "longer buffer");
    }

    @Test
    void namesTheLongestStageOfALongDelay() {
        expect(call -> call.delay = new DelayBreakdown(3, 0, 5, 5, 0, 450, 20, 10), Grade.POOR, "on the network");
        expect(call -> call.delay = new DelayBreakdown(3, 0, 43, 85, 0, 20, 20, 10), Grade.FAIR, "in the codec");
    }

    @Test
    void saysWhenTheLinkHoldsTheBitrateDown() {
        expect(call -> call.targetKbps = 60, Grade.FAIR, "Your link is thin");
    }

    @Test
    void adviceFitsWhatTheCallRunsOver() {
        Consumer<Samples> gapsHere = call -> call.losses = new Losses(8, 0, 0, 8);
        Consumer<Samples> gapsThere = call -> call.atPeer = new AtPeer(10, 8, 1, 40);
        link = Verdict.Link.SIMULATED;
        expect(gapsHere, Grade.POOR, "a cable");
        expect(gapsThere, Grade.POOR, "you are simulating");
        expect(call -> call.targetKbps = 60, Grade.FAIR, "you are simulating");
        link = Verdict.Link.SIMULATED_ECHO;
        expect(gapsHere, Grade.POOR, "you are simulating");
        link = Verdict.Link.ECHO;
        expect(gapsHere, Grade.POOR, "this computer is too busy");
        expect(call -> call.delay = new DelayBreakdown(3, 0, 43, 85, 0, 20, 20, 10), Grade.FAIR, "preset would help");
    }

    private void expect(Consumer<Samples> call, Grade grade, String words) {
        Verdict verdict = Verdict.over(link, Samples.timeline(8, call).last(Verdict.SECONDS), settings);
        assertThat(verdict.sentence()).contains(words);
        assertThat(verdict.grade()).isEqualTo(grade);
    }
}
