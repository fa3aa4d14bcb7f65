package intercom.call.internal.lines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import intercom.call.MemberMix;
import intercom.call.internal.control.Command;
import intercom.call.internal.control.Which;
import intercom.codec.CodecSettings;
import intercom.media.BufferMode;
import intercom.media.Impairment;
import intercom.media.Preset;
import intercom.net.RoomRequest;
import intercom.net.internal.group.Role;
import intercom.net.internal.group.RoomKey;
import intercom.settings.Settings;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandLinesTest {
    @Test
    void aNameComesLastAndMayHaveSpaces() {
        assertThat(CommandLines.parse("Add ann  lee")).isEqualTo(new Command.Add("ann  lee"));
        assertThat(CommandLines.parse("talk OFF")).isEqualTo(new Command.Talk(Which.ALL, false));
        assertThat(CommandLines.parse("talk on stage left"))
                .isEqualTo(new Command.Talk(Which.named("stage left"), true));
        assertThat(CommandLines.parse("level=50 % stage left"))
                .isEqualTo(new Command.Level(Which.named("stage left"), 0.5));
        assertThat(CommandLines.parse("say = talk on")).isEqualTo(new Command.Say(Which.ALL, "= talk on"));
        assertThat(CommandLines.parse("threshold -52.5 dB db room"))
                .isEqualTo(new Command.Threshold(Which.named("db room"), -52.5));
        assertThat(CommandLines.parse("aside on off")).isEqualTo(new Command.TalkAside("off"));
        assertThat(CommandLines.parse("announce on ann lee,bob"))
                .isEqualTo(new Command.Announce(List.of("ann lee", "bob")));
        assertThat(CommandLines.parse("announce on lee\\, ann,bob"))
                .isEqualTo(new Command.Announce(List.of("lee, ann", "bob")));
        assertThat(CommandLines.parse("trust")).isEqualTo(new Command.TrustMember(""));
        assertThat(CommandLines.parse("volume 70 %")).isInstanceOf(Command.ChangeSettings.class);
        Command.Mix pan = (Command.Mix) CommandLines.parse("pan -30 2nd violin");
        assertThat(pan.member()).isEqualTo("2nd violin");
        assertThat(pan.change().apply(MemberMix.PLAIN).pan()).isEqualTo(-0.3);
    }

    @Test
    void aLineChangesOnlyWhatItNames() {
        Settings base = Settings.DEFAULT.withCodec(CodecSettings.DEFAULT.withChunkFrames(512));
        assertThat(after(base, "Bitrate   64"))
                .isEqualTo(base.withCodec(base.media().codec().withBitrate(64)));
        assertThat(after(base, "preset thin-link")).isEqualTo(base.withCodec(Preset.THIN_LINK.codec()));
        assertThat(after(after(base, "lossless"), "lossless off")).isEqualTo(base);
        assertThat(after(base, "do-not-disturb ON")).isEqualTo(base.withDoNotDisturb(true));
        assertThat(after(base, "input USB Audio"))
                .isEqualTo(base.withSound(base.sound().withInput("USB Audio")));
        assertThat(after(base, "buffer 40"))
                .isEqualTo(base.withMedia(base.media().withBuffer(new BufferMode.Fixed(40))));
    }

    @Test
    void aPasswordFollowsATabAndIsNotRepeated() {
        assertThat(CommandLines.parse("join green room\topen sesame"))
                .isEqualTo(new Command.JoinBeside(
                        RoomKey.of(new RoomRequest("green room", "open sesame", false)), Role.SPEAKER, false));
        assertThat(CommandLines.shown("JOIN=green room\topen\tsesame")).isEqualTo("JOIN=green room");
        assertThat(CommandLines.shown("say a\tb")).isEqualTo("say a\tb");
    }

    @Test
    void severalAmountsMakeOneBadNetwork() {
        assertThat(CommandLines.parse("impair delay 20 LOSS=2.5"))
                .isEqualTo(new Command.Impair(Impairment.NONE.withDelayMs(20).withLossPercent(2.5)));
        assertThat(CommandLines.parse("impair off")).isEqualTo(new Command.Impair(Impairment.NONE));
    }

    /** A new command needs a line, or a reason here why a controller has no use for one. */
    @Test
    void everyCommandThatAUserCanMeanHasALine() {
        Stream<Class<?>> typed = Stream.of(
                        "call a",
                        "answer",
                        "add a",
                        "cancel a",
                        "join a",
                        "follow intercom:1:ws://host:7400",
                        "hangup",
                        "leave a",
                        "select a",
                        "invite",
                        "who",
                        "announce on",
                        "announce off",
                        "monitor a",
                        "threshold -3",
                        "acknowledge",
                        "say a",
                        "light",
                        "mute",
                        "push-to-talk on",
                        "talk on",
                        "press",
                        "aside on a",
                        "reply on",
                        "aside off",
                        "level 5",
                        "mute a",
                        "impair off",
                        "trust",
                        "allow-once",
                        "reconnect",
                        "search a",
                        "bitrate 64",
                        "forget a",
                        "clear-calls",
                        "dismiss",
                        "play a",
                        "record a",
                        "record off",
                        "devices",
                        "test-sound",
                        "measure")
                .map(line -> CommandLines.parse(line).getClass());
        Stream<Class<?>> doneByAnotherLine = Stream.of(
                Command.Accept.class,
                Command.Decline.class,
                Command.SwitchTo.class,
                Command.AddCaller.class,
                Command.Join.class,
                Command.Trust.class,
                Command.LetInOnce.class,
                Command.Dismiss.class,
                Command.PlayFile.class,
                Command.StopPlaying.class);
        Stream<Class<?>> ofAFace = Stream.of(
                Command.TakeDuties.class,
                Command.ChimeAtOpening.class,
                Command.KeepRoutines.class,
                Command.SeeMissedCalls.class,
                Command.MonitorMicrophone.class,
                Command.PlayLocally.class,
                Command.ForgetDelay.class);
        assertThat(Stream.of(typed, doneByAnotherLine, ofAFace).<Class<?>>flatMap(types -> types))
                .containsExactlyInAnyOrderElementsOf(Stream.of(Command.class.getDeclaredClasses())
                        .filter(Class::isRecord)
                        .toList());
    }

    private static Settings after(Settings before, String line) {
        return ((Command.ChangeSettings) CommandLines.parse(line)).change().apply(before);
    }

    @ParameterizedTest
    @CsvSource({
        "add, add NAME",
        "call, call NAME",
        "impair delay, impair off",
        "impair speed 3, impair off",
        "talk, talk on",
        "say, say TEXT",
        "aside on, aside on NAME",
        "reply on bob, nothing after",
        "threshold low, threshold DB",
        "leave, leave ROOM",
        "talk maybe, talk on",
        "level loud, level PERCENT",
        "pan 3, pan PERCENT NAME",
        "hangup bob, nothing after"
    })
    void aBadLineSaysWhatToWrite(String line, String form) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> CommandLines.parse(line))
                .withMessageContaining(form);
    }
}
