package intercom.call;

import static intercom.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import intercom.audio.Direction;
import intercom.audio.FakeSoundSystem;
import intercom.audio.Melody;
import intercom.audio.Recorder;
import intercom.audio.SoundSettings;
import intercom.audio.SoundSystem;
import intercom.audio.file.AudioFile;
import intercom.audio.file.AudioReader;
import intercom.call.PhoneState.Conversation;
import intercom.call.internal.control.Command;
import intercom.call.stats.DelayStage;
import intercom.call.stats.Mark;
import intercom.media.BufferMode;
import intercom.media.Impairment;
import intercom.media.MediaSample;
import intercom.net.CallState;
import intercom.net.ConnectionState;
import intercom.net.EndReason;
import intercom.net.ServerAddress;
import intercom.secure.PeerKey;
import intercom.settings.Account;
import intercom.settings.CallLog;
import intercom.settings.Profile;
import intercom.settings.Settings;
import intercom.wavelet.Overlap;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real phones on a real loopback server. The kitchen runs the server and has a fake sound card. */
class PhoneTest {
    private final List<Phone> phones = new ArrayList<>();
    private final FakeSoundSystem card = new FakeSoundSystem();
    private Phone kitchen;

    @TempDir
    Path folder;

    @BeforeEach
    void openKitchen() {
        Settings settings = Settings.DEFAULT
                .withAccount(Account.DEFAULT.withName("kitchen"))
                .withSound(SoundSettings.DEFAULT.withEchoCancel(false));
        kitchen = open(Phone.Options.of(Profile.temporary(settings))
                .withLocalPort(0)
                .withAdmission(Admission.ASK_FIRST)
                .withSoundSystem(card));
    }

    @AfterEach
    void closeAll() {
        phones.forEach(Phone::close);
    }

    private Phone open(Phone.Options options) {
        Phone phone = new Phone(options);
        phones.add(phone);
        await(phone, "it is online", state -> state.presence().connection() instanceof ConnectionState.Online);
        return phone;
    }

    /** Another window on this machine, with a key of its own. */
    private Phone window(String name) {
        Settings settings =
                Settings.DEFAULT.withAccount(Account.DEFAULT.withName(name)).withSound(SoundSettings.NO_DEVICES);
        return open(Phone.Options.of(Profile.temporary(settings))
                .withLocalPort(kitchen.state().presence().server().port()));
    }

    private static void await(Phone phone, String what, Predicate<PhoneState> condition) {
        eventually(what, () -> condition.test(phone.state()));
    }

    private static void await(Phone phone, Class<? extends CallState> state) {
        await(phone, "the call is " + state.getSimpleName(), now -> state.isInstance(now.call()));
    }

    private static void awaitSample(Phone phone, String what, Predicate<MediaSample> condition) {
        await(
                phone,
                what,
                state -> state.conversation()
                        .flatMap(call -> call.timeline().latest())
                        .filter(condition)
                        .isPresent());
    }

    private static void awaitListed(Phone phone, String name) {
        await(
                phone,
                name + " is online",
                state -> state.presence().roster().names().contains(name));
    }

    private void callKitchen(Phone caller) {
        caller.call("Kitchen");
        await(kitchen, CallState.Incoming.class);
        kitchen.accept();
        await(kitchen, CallState.Connected.class);
        await(caller, CallState.Connected.class);
    }

    private void hangUp(Phone caller) {
        caller.hangUp();
        await(caller, CallState.Ended.class);
        await(kitchen, CallState.Ended.class);
    }

    private static Conversation conversation(Phone phone) {
        return phone.state().conversation().orElseThrow();
    }

    @Test
    void aCallRingsCarriesSoundAndReleasesTheDevices() {
        Phone garage = window("garage");
        garage.call("kitchen");
        eventually("it rings", () -> card.loudFramesPlayed.get() > 0);
        assertThat(card.openLines)
                .as("the microphone stays shut until accepting")
                .hasValue(1);
        kitchen.accept();
        eventually("the microphone is heard", () -> garage.level(Direction.OUTPUT) > 0.2);
        assertThat(conversation(garage).safetyCode())
                .isNotBlank()
                .isEqualTo(conversation(kitchen).safetyCode());
        hangUp(garage);
        eventually("the devices are free", () -> card.openLines.get() == 0);
        assertThat(kitchen.state().callLog().calls())
                .extracting(CallLog.Entry::kind)
                .containsExactly(CallLog.Kind.INCOMING);
    }

    @Test
    void muteAndPushToTalkSilenceTheMicrophone() {
        Phone garage = window("garage");
        callKitchen(garage);
        eventually("sound arrives", () -> garage.level(Direction.OUTPUT) > 0.2);
        kitchen.mute(true);
        eventually(
                "it is muted",
                () -> garage.level(Direction.OUTPUT) < 0.01
                        && conversation(garage).peerStatus().muted());
        kitchen.update(settings -> settings.withPushToTalk(true));
        kitchen.mute(false);
        kitchen.talk(true);
        eventually("the key opens it", () -> garage.level(Direction.OUTPUT) > 0.2);
        kitchen.talk(false);
        eventually("letting go shuts it", () -> garage.level(Direction.OUTPUT) < 0.01);
    }

    @Test
    void theEchoSendsBackWhatItHearsWithTheCallersSettings() {
        awaitListed(kitchen, Phone.ECHO);
        kitchen.call(Phone.ECHO);
        eventually("the echo is played", () -> card.loudFramesPlayed.get() > 4800);
        kitchen.update(settings -> settings.withCodec(settings.media().codec().withOverlap(Overlap.FULL)));
        awaitSample(
                kitchen,
                "the overlap follows",
                sample -> Math.abs(sample.delay().overlapMs() - 512 / 48.0) < 0.01);
        kitchen.impair(Impairment.NONE.withDelayMs(40));
        awaitSample(kitchen, "the round trip grows", sample -> sample.rttMs() > 70);
        assertThat(conversation(kitchen).timeline().last(600).marks())
                .extracting(Mark::label)
                .contains("overlap full", "impairment on");
    }

    @Test
    void theEchoAnswersOnceWhateverItIsToldDuringTheCall() {
        awaitListed(kitchen, Phone.ECHO);
        kitchen.call(Phone.ECHO);
        eventually("the echo is played", () -> card.loudFramesPlayed.get() > 4800);
        List<Thread> players = echoThreads();

        kitchen.control().submit(new Command.TalkAside(Phone.ECHO)).join();
        double toldAt = conversation(kitchen).timeline().last(0).endSeconds();
        awaitSample(kitchen, "a second has passed", sample -> sample.seconds() > toldAt + 1);
        assertThat(echoThreads()).hasSize(1).isEqualTo(players);
    }

    private static List<Thread> echoThreads() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().equals(Phone.ECHO))
                .toList();
    }

    @Test
    void aCallWithNoDevicesSaysSoAndRuns() {
        card.plugged = false;
        Phone garage = window("garage");
        garage.play(Melody.tune());
        callKitchen(garage);
        await(kitchen, "both are missed", state -> state.notices().size() == 2);
        assertThat(kitchen.state().notices().get(0).message())
                .isEqualTo("No microphone was found. The call goes on without it.");
        awaitSample(kitchen, "sound arrives", sample -> sample.received().payloadKbps() > 10);

        kitchen.dismiss(kitchen.state().notices().get(0));
        await(kitchen, "one is dismissed", state -> state.notices().size() == 1);
        card.plugged = true;
        await(kitchen, "the other clears itself", state -> state.notices().isEmpty());
    }

    @Test
    void aRecordingIsAnnouncedAndOpensWhileItIsStillBeingWritten() {
        Phone garage = window("garage");
        callKitchen(garage);
        Path file = folder.resolve("call.wav");
        kitchen.record(file, Recorder.Sides.BOTH);
        eventually("the peer is told", () -> conversation(garage).peerStatus().recording());
        eventually("it holds this side's sound", () -> file.toFile().length() > 100_000 && peak(file) > 7000);
        kitchen.stopRecording();
        eventually(
                "the peer is told again",
                () -> !conversation(garage).peerStatus().recording());
    }

    private static int peak(Path file) {
        try (AudioReader reader = AudioFile.open(file)) {
            short[] sound = new short[2 * 48_000];
            int peak = 0;
            while (reader.read(sound, 48_000) > 0) {
                for (short sample : sound) {
                    peak = Math.max(peak, sample);
                }
            }
            return peak;
        } catch (IOException e) {
            throw new AssertionError(e);
        }
    }

    @Test
    void aFileThatCannotBeUsedGivesANoticeAndTheCallGoesOn() {
        callKitchen(window("garage"));
        kitchen.playFile(folder.resolve("absent.wav"));
        kitchen.record(folder.resolve("absent/call.wav"), Recorder.Sides.BOTH);
        await(kitchen, "both fail", state -> state.notices().size() == 2);
        assertThat(kitchen.state().notices())
                .allMatch(notice -> notice.message().contains("no such file"));
        assertThat(kitchen.state().call()).isInstanceOf(CallState.Connected.class);
    }

    @Test
    void doNotDisturbTurnsCallersAwayAndLogsThem() {
        kitchen.update(settings -> settings.withDoNotDisturb(true));
        Phone garage = window("garage");
        garage.call("kitchen");
        await(
                garage,
                "it is refused",
                state -> state.call() instanceof CallState.Ended end && end.reason() == EndReason.DO_NOT_DISTURB);
        await(kitchen, CallState.Ended.class);
        assertThat(kitchen.state().callLog().calls())
                .extracting(CallLog.Entry::kind)
                .containsExactly(CallLog.Kind.MISSED);
        assertThat(card.loudFramesPlayed).hasValue(0);
    }

    @Test
    void autoAnswerHoldsForAKeyAndAnImpostorRingsWithAWarning() {
        Phone garage = window("garage");
        callKitchen(garage);
        hangUp(garage);
        kitchen.updateContacts(contacts -> contacts.withAutoAnswer("garage", true));
        garage.call("kitchen");
        await(kitchen, CallState.Connected.class);
        await(garage, CallState.Connected.class);
        hangUp(garage);
        awaitListed(kitchen, "garage");
        garage.close();
        await(
                kitchen,
                "the name is free",
                state -> !state.presence().roster().names().contains("garage"));

        Phone impostor = window("garage");
        callKitchen(impostor);
        assertThat(kitchen.state().keyChanged()).isTrue();
        kitchen.trustKey();
        await(kitchen, "the new key is trusted", state -> !state.keyChanged());
        assertThat(kitchen.state().contacts().get("garage").autoAnswer()).isFalse();
    }

    @Test
    void aNewKeyHearsNothingAndOpensNoMicrophoneUntilTheUserDecides() {
        kitchen.updateContacts(contacts -> contacts.withKey("garage", new PeerKey("ab".repeat(32))));
        Phone impostor = window("garage");
        impostor.play(Melody.tune());
        kitchen.call("garage");
        await(impostor, CallState.Incoming.class);
        impostor.accept();
        awaitSample(
                kitchen,
                "the call has run a while",
                sample -> sample.seconds() > 1 && sample.received().payloadKbps() > 10);
        kitchen.updateContacts(contacts -> contacts.withoutKey("garage"));
        await(kitchen, "the old key is forgotten", state -> !state.keyChanged());

        assertThat(kitchen.state().withheld()).isTrue();
        assertThat(card.openLines).as("only the loudspeaker is open").hasValue(1);
        await(
                impostor,
                "it is told of a mute",
                state -> conversation(impostor).peerStatus().muted());
        assertThat(conversation(impostor)
                        .timeline()
                        .latest()
                        .orElseThrow()
                        .received()
                        .payloadKbps())
                .isZero();
        kitchen.trustKey();
        eventually("the microphone is heard", () -> impostor.level(Direction.OUTPUT) > 0.2);
    }

    @Test
    void theEchoOfAFriendsServerRaisesNoAlarm() {
        Phone friend = open(Phone.Options.of(Profile.temporary(Settings.DEFAULT.withSound(SoundSettings.NO_DEVICES)))
                .withLocalPort(0));
        for (Phone host : List.of(kitchen, friend)) {
            ServerAddress server = host.state().presence().server();
            kitchen.update(settings ->
                    settings.withAccount(settings.account().withServer(host == friend ? server.toString() : "")));
            await(
                    kitchen,
                    "it has moved",
                    state -> state.presence().server().equals(server)
                            && state.presence().roster().names().contains(Phone.ECHO));
            kitchen.call(Phone.ECHO);
            await(kitchen, CallState.Connected.class);

            assertThat(kitchen.state().keyChanged()).isFalse();
            assertThat(kitchen.state().contacts().get(Phone.ECHO).trustedKey()).contains(host.ownKey());
            hangUp(kitchen);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {SoundSystem.DEFAULT, SoundSystem.NONE})
    void anAutomaticAnswerAndTheEndChimeAtAnyVolumeAndWhereverTheCallIsPlayed(String output) {
        Phone garage = answeredAutomatically(
                settings -> settings.withSound(settings.sound().withVolume(0).withOutput(output)));
        eventually("the chime is played", () -> card.loudFramesPlayed.get() > 1000);
        awaitSample(kitchen, "it has died away", sample -> sample.seconds() > 1.5);
        long opening = card.loudFramesPlayed.get();

        hangUp(garage);

        eventually("the end chimes too", () -> card.loudFramesPlayed.get() > opening + 1000);
        eventually("the devices are free", () -> card.openLines.get() == 0);
    }

    @Test
    void theChimeWaitsForALoudspeakerThatComesLate() {
        card.plugged = false;
        answeredAutomatically(settings -> settings);
        awaitSample(kitchen, "a chime would be over", sample -> sample.seconds() > 1);
        card.plugged = true;

        eventually("the chime is played", () -> card.loudFramesPlayed.get() > 1000);
    }

    @Test
    void theChimeCanBeTurnedOff() {
        Phone garage = answeredAutomatically(settings -> settings.withChime(false));
        awaitSample(kitchen, "a chime would be over", sample -> sample.seconds() > 1);
        hangUp(garage);
        kitchen.close();

        assertThat(card.loudFramesPlayed).hasValue(0);
    }

    private Phone answeredAutomatically(UnaryOperator<Settings> change) {
        Phone garage = window("garage");
        kitchen.update(change);
        kitchen.updateContacts(
                contacts -> contacts.withKey("garage", garage.ownKey()).withAutoAnswer("garage", true));
        garage.call("kitchen");
        await(garage, CallState.Connected.class);
        return garage;
    }

    @Test
    void aStrangerDoesNotInheritTheAnswerMeantForAFriend() {
        kitchen.update(settings -> settings.withMedia(settings.media().withBuffer(BufferMode.parse("1000"))));
        Phone garage = window("garage");
        Phone stranger = window("stranger");
        garage.play(Melody.tune());
        callKitchen(garage);
        kitchen.updateContacts(contacts -> contacts.withAutoAnswer("garage", true));
        eventually("the buffer has filled", () -> kitchen.level(Direction.OUTPUT) > 0.01);
        List<CallState> seen = new CopyOnWriteArrayList<>();
        kitchen.listen(state -> seen.add(state.call()));

        // All this happens while the kitchen plays the last second of the call.
        garage.hangUp();
        await(garage, CallState.Ended.class);
        garage.call("kitchen");
        await(garage, "it has dialled", state -> !(state.call() instanceof CallState.Ended));
        garage.hangUp();
        await(garage, CallState.Ended.class);
        stranger.call("kitchen");

        await(
                kitchen,
                "the stranger rings",
                state -> state.call() instanceof CallState.Incoming call
                        && call.peer().equals("stranger"));
        kitchen.decline();
        await(
                stranger,
                "it is declined",
                state -> state.call() instanceof CallState.Ended end && end.reason() == EndReason.DECLINED);
        assertThat(seen)
                .noneMatch(state -> state instanceof CallState.Connecting call
                        && call.peer().equals("stranger"));
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void filesThatNeverOpenHoldUpNeitherVerbsNorTheEndOfTheCall() throws Exception {
        Path source = folder.resolve("source.wav");
        Path sink = folder.resolve("sink.wav");
        assertThat(new ProcessBuilder("mkfifo", source.toString(), sink.toString())
                        .start()
                        .waitFor())
                .isZero();
        Phone garage = window("garage");
        callKitchen(garage);
        kitchen.playFile(source);
        kitchen.record(sink, Recorder.Sides.BOTH);
        kitchen.mute(true);
        eventually("the peer is told", () -> conversation(garage).peerStatus().muted());
        hangUp(garage);
        assertThat(conversation(kitchen).totals()).isPresent();
    }

    @Test
    void aMeasurementThatHearsNothingKeepsNothing() {
        kitchen.measureDevices();
        awaitNotice("did not hear the test sound");
        eventually("the devices are free", () -> card.openLines.get() == 0);
        Phone garage = window("garage");
        callKitchen(garage);
        eventually("the microphone is heard", () -> garage.level(Direction.OUTPUT) > 0.2);
        assertThat(conversation(kitchen).timeline().estimates()).contains(DelayStage.PLAYBACK);
    }

    @Test
    void measuredDevicesCorrectTheDelayAtBothEnds() {
        card.cableFrames = 14_400;
        Measuring.untilSteady(kitchen, kitchen::measureDevices);
        awaitNotice("from the loudspeaker back to the microphone");
        Phone garage = window("garage");
        callKitchen(garage);
        garage.play(Melody.tune());

        awaitSample(kitchen, "playback has its half", sample -> sample.delay().playbackMs() > 120);
        awaitSample(garage, "capture has the other", sample -> sample.delay().captureMs() > 120);
        assertThat(conversation(kitchen).timeline().estimates()).containsOnly(DelayStage.CAPTURE, DelayStage.NETWORK);
        eventually(
                "the peer is told",
                () -> !conversation(garage).timeline().estimates().contains(DelayStage.CAPTURE));
    }

    private void awaitNotice(String words) {
        await(
                kitchen,
                "it says: " + words,
                state -> state.notices().stream()
                        .anyMatch(notice -> notice.message().contains(words)));
    }

    @Test
    void aSecondWindowFindsTheServerTakesAFreeNameAndInheritsTheServer() {
        Phone second = window("kitchen");
        assertThat(second.state().presence().name()).isEqualTo("kitchen 2");
        assertThat(second.state().presence().ownServer()).isFalse();
        awaitListed(second, "kitchen");
        kitchen.close();
        await(
                second,
                "it runs the server",
                state -> state.presence().ownServer()
                        && state.presence().roster().names().equals(List.of(Phone.ECHO)));
    }

    @Test
    void guestsNoticeNothingWhenTheirHostIsRenamed() {
        Phone garage = window("garage");
        Phone shed = window("shed");
        garage.call("shed");
        await(shed, CallState.Incoming.class);
        shed.accept();
        await(garage, CallState.Connected.class);
        List<ConnectionState> seen = new CopyOnWriteArrayList<>();
        garage.listen(state -> seen.add(state.presence().connection()));

        kitchen.update(settings -> settings.withAccount(settings.account().withName("pantry")));
        awaitListed(garage, "pantry");
        kitchen.reconnect();
        awaitListed(kitchen, "garage");
        assertThat(seen).isNotEmpty().allMatch(ConnectionState.Online.class::isInstance);
        assertThat(garage.state().call()).isInstanceOf(CallState.Connected.class);
    }

    @Test
    void aHostThatQuitsInACallHangsUpFirst() {
        Phone garage = window("garage");
        callKitchen(garage);
        List<PhoneState> seen = new CopyOnWriteArrayList<>();
        garage.listen(seen::add);
        kitchen.close();
        await(garage, CallState.Ended.class);
        assertThat(((CallState.Ended) garage.state().call()).reason()).isEqualTo(EndReason.PEER_HUNG_UP);
        assertThat(seen)
                .noneMatch(state -> state.presence().connection().toString().contains("your network"));
    }

    @Test
    void gainActsOnWhatIsSentAndTalkingIntoTheMuteIsNoticed() {
        Phone garage = window("garage");
        garage.update(settings -> settings.withSound(settings.sound().withVolume(0)));
        callKitchen(garage);
        eventually("the peer's level ignores the volume", () -> garage.levelOf("kitchen") > 0.2);
        kitchen.update(settings -> settings.withMicrophone(settings.microphone().withGainDb(6)));
        eventually("it is twice as loud", () -> Math.abs(kitchen.level(Direction.INPUT) - 0.487) < 0.01);
        assertThat(kitchen.state().controls().talkingWhileMuted()).isFalse();
        kitchen.mute(true);
        await(kitchen, "the talk is noticed", state -> state.controls().talkingWhileMuted());
        card.amplitude = 0;
        await(kitchen, "so is its end", state -> !state.controls().talkingWhileMuted());
    }

    @Test
    void aNewNameWaitsForTheEndOfTheCall() {
        Phone garage = window("garage");
        callKitchen(garage);
        garage.update(settings -> settings.withAccount(settings.account().withName("shed")));
        await(
                garage,
                "the setting is taken",
                state -> state.settings().account().name().equals("shed"));
        assertThat(garage.state().presence().name()).isEqualTo("garage");
        hangUp(garage);
        awaitListed(kitchen, "shed");
    }
}
