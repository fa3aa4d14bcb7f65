package intercom.call;

import static intercom.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import intercom.audio.Direction;
import intercom.audio.FakeSoundSystem;
import intercom.audio.MadeUpSpeech;
import intercom.audio.Recorder;
import intercom.audio.Signals;
import intercom.audio.Sound;
import intercom.audio.SoundSettings;
import intercom.audio.file.AudioFile;
import intercom.audio.file.AudioReader;
import intercom.call.internal.control.Command;
import intercom.call.internal.control.PlayerAction;
import intercom.call.internal.control.Result;
import intercom.net.CallState;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A teacher with a card, a backing track of noise, and a student. */
@Tag("slow")
class LessonTest {
    private static final double TRACK_DB = -24;
    private static final int CABLE_FRAMES = 7200;

    @TempDir
    Path folder;

    private final Household house = new Household();
    private final FakeSoundSystem card = new FakeSoundSystem();
    private Phone teacher;
    private Phone student;
    private Path track;

    @BeforeEach
    void start() throws IOException {
        teacher = house.phone("teacher", options -> options.withSoundSystem(card));
        teacher.update(settings -> settings.withSound(SoundSettings.DEFAULT.withEchoCancel(false)));
        student = house.phone("student");
        track = MadeUpSpeech.write(folder.resolve("track.wav"), Signals.noise(60, TRACK_DB), Sound.RATE);
    }

    @AfterEach
    void stop() {
        house.close();
    }

    @Test
    void bothHearTheTrackThroughAMuteWhichStillSilencesTheReleasedVerb() {
        Household.connect(teacher, student);
        teacher.mute(true);
        teacher.playFile(track);
        Household.await(teacher, "the file plays", state -> state.controls().playing());
        awaitSilence();

        use(new PlayerAction.Open(track));
        eventually("both hear it", () -> card.loudFramesPlayed.get() > Sound.RATE / 2 && hears(student));
        use(new PlayerAction.Pause(true));
        awaitSilence();
        use(new PlayerAction.Pause(false));
        eventually("it goes on", () -> hears(student));
        teacher.hangUp();
        eventually("the file is closed", () -> teacher.control().player().isEmpty());
    }

    @Test
    void aTrackThatIsOpenedWhileItRingsWaitsForTheAnswer() {
        teacher.call("student");
        CallState.Incoming ringing = Household.await(student, CallState.Incoming.class);
        assertThat(use(new PlayerAction.Open(track))).isEqualTo(Result.DONE);
        teacher.playTestSound();
        eventually("the loudspeaker runs", () -> card.loudFramesPlayed.get() > Sound.RATE / 10);
        assertThat(position()).isZero();
        student.acceptCall(ringing);
        eventually("it plays", () -> position() > 0);
    }

    /** A cable from the loudspeaker to the microphone is a teacher who plays along perfectly. */
    @Test
    void whatIsPlayedAlongLeavesInTimeWithTheTrack() throws IOException {
        card.cableFrames = CABLE_FRAMES;
        Measuring.untilSteady(teacher, teacher::measureDevices);
        recordLesson(3);

        float[] backing = read("take (backing track).wav");
        float[] own = read("take (me).wav");
        int[] lags = IntStream.rangeClosed(1, 7)
                .map(piece -> lag(own, backing, own.length - piece * Sound.RATE / 4))
                .sorted()
                .toArray();
        assertThat(Sound.toMs(lags[lags.length / 2])).isCloseTo(0, within(5.0));
    }

    @Test
    void theEchoCancellerRemovesTheLoudspeakersCopyAndLeavesTheTrack() throws IOException {
        card.cableFrames = CABLE_FRAMES;
        teacher.update(settings -> settings.withSound(SoundSettings.DEFAULT));
        Household.connect(teacher, student);
        use(new PlayerAction.Open(track));
        eventually("the echo is removed", () -> teacher.echoRemovedDb().orElse(0) > 25);
        student.record(folder.resolve("heard.wav"), Recorder.Sides.HEARD);
        record(2);

        assertThat(usualDb("take (me).wav")).isLessThan(TRACK_DB - 20);
        assertThat(usualDb("take (backing track).wav")).isCloseTo(TRACK_DB, within(1.0));
        assertThat(usualDb("heard.wav")).isCloseTo(TRACK_DB, within(1.5));
    }

    @Test
    void aRecordingHasTheTrackOnceInTheMixAndAloneBesideIt() throws IOException {
        card.amplitude = 0;
        recordLesson(2);

        assertThat(usualDb("take.wav")).isCloseTo(TRACK_DB, within(1.0));
        assertThat(usualDb("take (backing track).wav")).isCloseTo(TRACK_DB, within(1.0));
        assertThat(read("take (me).wav")).containsOnly(0).hasSameSizeAs(read("take (backing track).wav"));
        assertThat(read("take (student).wav")).containsOnly(0);
    }

    @Test
    void hearingOneselfIsOffAtFirstAndIsNeitherSentNorRecordedTwice() throws IOException {
        Household.connect(teacher, student);
        eventually("the microphone is sent", () -> hears(student));
        assertThat(card.loudFramesPlayed).hasValue(0);

        teacher.update(settings -> settings.withSound(SoundSettings.DEFAULT)
                .withMicrophone(settings.microphone().withSelfLevel(1)));
        eventually("she hears herself", () -> card.loudFramesPlayed.get() > Sound.RATE);
        student.record(folder.resolve("heard.wav"), Recorder.Sides.HEARD);
        teacher.record(folder.resolve("own.wav"), Recorder.Sides.HEARD);
        long before = card.loudFramesPlayed.get();
        eventually("she goes on", () -> card.loudFramesPlayed.get() > before + 2 * Sound.RATE);
        assertThat(teacher.echoRemovedDb()).as("a held note is no echo").isEmpty();
        assertThat(teacher.level(Direction.OUTPUT)).isZero();
        house.close();

        assertThat(read("own.wav")).containsOnly(0);
        assertThat(usualDb("heard.wav"))
                .isCloseTo(20 * Math.log10(card.amplitude / 32_768.0 / Math.sqrt(2)), within(0.5));
    }

    @Test
    void hearingOneselfIsHeldBackWhileTheMicrophoneHearsTheLoudspeaker() {
        card.cableFrames = CABLE_FRAMES;
        teacher.update(settings -> settings.withSound(SoundSettings.DEFAULT)
                .withMicrophone(settings.microphone().withSelfLevel(0.5)));
        Household.connect(teacher, student);
        use(new PlayerAction.Open(track));
        Household.await(
                teacher,
                "she is told",
                state -> state.notices().stream()
                        .anyMatch(notice -> notice.message().contains("Use headphones")));

        use(new PlayerAction.Close());
        awaitSilence();
        card.cableFrames = 0;
        long before = card.loudFramesPlayed.get();
        eventually("the card's tone is sent", () -> student.level(Direction.OUTPUT) > 0.2);
        assertThat(card.loudFramesPlayed).hasValue(before);
    }

    private void recordLesson(double seconds) {
        Household.connect(teacher, student);
        use(new PlayerAction.Open(track));
        record(seconds);
    }

    /** Ends the lesson, so that every file is whole. */
    private void record(double seconds) {
        teacher.recordWithTracks(() -> {}, folder.resolve("take.wav"), Recorder.Sides.BOTH);
        double until = position() + seconds;
        eventually("enough is recorded", () -> position() > until);
        house.close();
    }

    private double position() {
        return teacher.control().player().orElseThrow().seconds();
    }

    private Result use(PlayerAction action) {
        return teacher.control().submit(new Command.UsePlayer(action)).join();
    }

    private void awaitSilence() {
        eventually(
                "nobody hears anything",
                () -> student.level(Direction.OUTPUT) + teacher.level(Direction.OUTPUT) < 0.001);
    }

    private static boolean hears(Phone phone) {
        return phone.level(Direction.OUTPUT) > 0.05;
    }

    /** The median over tenths of a second, which a stall does not move. */
    private double usualDb(String name) throws IOException {
        float[] sound = read(name);
        double[] levels = IntStream.range(0, sound.length / Signals.frame(0.1) - 1)
                .mapToDouble(tenth -> Signals.levelDb(sound, tenth / 10.0, (tenth + 1) / 10.0))
                .sorted()
                .toArray();
        return levels[levels.length / 2];
    }

    private float[] read(String name) throws IOException {
        try (AudioReader reader = AudioFile.open(folder.resolve(name))) {
            float[] left = new float[(int) reader.frames().orElseThrow()];
            short[] stereo = new short[2 * left.length];
            reader.read(stereo, left.length);
            for (int i = 0; i < left.length; i++) {
                left[i] = stereo[2 * i] / 32_768f;
            }
            return left;
        }
    }

    /** By how many frames a piece of the first sound is later than in the second. */
    private static int lag(float[] first, float[] second, int start) {
        int best = 0;
        double most = 0;
        for (int lag = -CABLE_FRAMES; lag < 2 * CABLE_FRAMES; lag++) {
            double sum = 0;
            for (int i = start; i < start + 1000; i++) {
                sum += first[i] * second[i - lag];
            }
            best = sum > most ? lag : best;
            most = Math.max(most, sum);
        }
        return best;
    }
}
