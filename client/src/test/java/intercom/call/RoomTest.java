package intercom.call;

import static intercom.Eventually.eventually;
import static intercom.call.Household.await;
import static intercom.call.Household.awaitHearing;
import static intercom.call.Household.connect;
import static intercom.call.Household.find;
import static intercom.call.Household.tone;
import static org.assertj.core.api.Assertions.assertThat;

import intercom.audio.Direction;
import intercom.audio.FakeSoundSystem;
import intercom.audio.Recorder;
import intercom.audio.SoundSettings;
import intercom.audio.SoundSystem;
import intercom.call.Admission.Guest;
import intercom.call.Admission.OnChangedKey;
import intercom.call.Room.Standing;
import intercom.call.internal.control.Command;
import intercom.call.internal.control.Result;
import intercom.call.internal.control.Which;
import intercom.internal.message.MessageCode;
import intercom.net.CallState;
import intercom.net.Invitation;
import intercom.net.RoomRequest;
import intercom.net.RoomState.Stage;
import intercom.net.internal.group.RoomKey;
import intercom.secure.Identity;
import intercom.settings.CallLog;
import intercom.signal.OpenRoom;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real phones in rooms on a real loopback server. */
class RoomTest {
    private static final RoomRequest KITCHEN = RoomRequest.named("kitchen");

    @AutoClose
    private final Household house = new Household();

    @Test
    void membersHearEachOtherAndOneIsTurnedDownHereOnly() {
        Phone ann = enter("ann");
        Phone bob = enter("bob");
        Phone cyd = enter("cyd");
        bob.play(tone());
        awaitHearing(ann, "bob");
        awaitHearing(cyd, "bob");
        assertThat(await(ann, "cyd", Standing.CONNECTED).speaking()).isFalse();
        await(
                ann,
                "the delay is measured",
                state -> find(state, "bob").flatMap(Room.Member::delayMs).orElse(0.0) > 10);
        await(
                ann,
                "the room is listed",
                state -> state.presence()
                        .roster()
                        .rooms()
                        .equals(List.of(new OpenRoom("kitchen", false, List.of("ann", "bob", "cyd")))));
        assertThat(ann.state().presence().roster().busy()).containsOnly("bob", "cyd");

        ann.changeMix("Bob", mix -> mix.withMuted(true));
        eventually("ann hears nothing", () -> ann.level(Direction.OUTPUT) < 0.001);
        awaitHearing(ann, "bob");
        eventually("cyd still hears", () -> cyd.level(Direction.OUTPUT) > 0.1);

        bob.hangUp();
        await(
                ann,
                "bob's leg is whole",
                state -> !state.room().orElseThrow().finished().isEmpty());
        await(ann, "bob has left", state -> find(state, "bob").isEmpty());
        bob.joinRoom(KITCHEN);
        assertThat(await(ann, "bob", Standing.CONNECTED).mix().muted()).isTrue();
    }

    @Test
    void theCodecsSettingsActOnAllLegs() {
        Phone ann = enter("ann");
        enter("bob");
        enter("cyd");
        ann.update(settings -> settings.withCodec(settings.media().codec().withChunkFrames(1024)));
        for (String name : List.of("bob", "cyd")) {
            await(
                    ann,
                    "the leg follows",
                    state -> find(state, name)
                            .flatMap(Room.Member::conversation)
                            .flatMap(leg -> leg.timeline().latest())
                            .filter(sample -> sample.sentFraming().chunkFrames() == 1024)
                            .isPresent());
        }
    }

    @Test
    void eachArrivalAndDepartureIsHeard() {
        FakeSoundSystem card = new FakeSoundSystem();
        Phone ann = house.phone("ann", options -> options.withSoundSystem(card));
        ann.update(settings -> settings.withSound(SoundSettings.DEFAULT.withInput(SoundSystem.NONE)));
        ann.joinRoom(KITCHEN);
        eventually("the loudspeaker is open", () -> card.openLines.get() == 1);
        assertThat(card.loudFramesPlayed).hasValue(0);

        Phone bob = enter("bob");
        eventually("the arrival is chimed", () -> card.loudFramesPlayed.get() > 4000);
        eventually("the chime is over", () -> ann.level(Direction.OUTPUT) < 0.0001);
        long before = card.loudFramesPlayed.get();
        bob.hangUp();
        eventually("the departure is chimed", () -> card.loudFramesPlayed.get() > before + 4000);
    }

    @Test
    void legsOutliveTheServerAndTheRoomFormsAgain() {
        RoomRequest locked = new RoomRequest("kitchen", "sesame", true);
        Phone ann = house.phone("ann");
        Phone bob = house.phone("bob");
        ann.joinRoom(locked);
        bob.joinRoom(locked);
        CallState leg = await(ann, "bob", Standing.CONNECTED).call();
        await(bob, "ann", Standing.CONNECTED);

        house.stopServer();
        awaitStage(ann, Stage.RETURNING);
        bob.play(tone());
        awaitHearing(ann, "bob");
        house.startServer();
        awaitStage(ann, Stage.OPEN);

        Phone cyd = house.phone("cyd");
        cyd.joinRoom(KITCHEN);
        assertThat(awaitStage(cyd, Stage.FAILED).message()).contains("password");
        cyd.joinRoom(locked);
        await(cyd, "ann", Standing.CONNECTED);
        awaitHearing(cyd, "bob");
        assertThat(await(ann, "bob", Standing.CONNECTED).call()).isSameAs(leg);
        assertThat(cyd.state().presence().roster().rooms()).isEmpty();
    }

    @Test
    void aGuestListHoldsForEachMemberWhoeverDials() {
        Phone cyd = enter("cyd");
        Phone ann = enter("ann");
        Phone dan = enter("dan");
        Admission onlyCyd = new Admission(OnChangedKey.WARN, List.of(new Guest("cyd", Optional.of(cyd.ownKey()))));
        Phone bob = house.phone("bob", options -> options.withAdmission(onlyCyd));
        bob.joinRoom(KITCHEN);
        bob.play(tone());

        awaitHearing(cyd, "bob");
        await(bob, "ann", Standing.REFUSED);
        await(bob, "dan", Standing.REFUSED);
        await(ann, "bob", Standing.REFUSES_US);
        await(ann, "cyd", Standing.CONNECTED);
        assertThat(List.of(ann.levelOf("bob"), dan.levelOf("bob"))).containsOnly(0.0);
    }

    @Test
    void aMemberWithAChangedKeyHearsNothingUntilTrusted() {
        Phone ann = doubting("bob");
        Phone bob = enter("bob");
        Phone cyd = enter("cyd");
        ann.joinRoom(KITCHEN);
        ann.play(tone());
        awaitHearing(cyd, "ann");

        Room.Member doubted = await(ann, "bob", Standing.WITHHELD);
        assertThat(doubted.keyChanged()).isTrue();
        assertThat(bob.levelOf("ann")).isZero();
        ann.trustKeyOf(doubted.call());
        awaitHearing(bob, "ann");
    }

    @Test
    void aCallGrowsIntoARoomOnTheSameLinkAndEndsWithItsLastLeg() {
        Phone ann = house.phone("ann");
        Phone bob = house.phone("bob");
        Phone cyd = house.phone("cyd");
        connect(ann, bob);
        CallState call = bob.state().call();
        bob.play(tone());

        ann.addPerson("cyd");
        CallState.Incoming ringing = await(cyd, CallState.Incoming.class);
        assertThat(ringing.invitation()).isPresent();
        await(ann, "cyd", Standing.INVITED);
        cyd.acceptCall(ringing);
        awaitHearing(cyd, "bob");
        assertThat(await(bob, "ann", Standing.CONNECTED).call()).isSameAs(call);
        assertThat(cyd.state().presence().roster().rooms()).isEmpty();

        ann.hangUp();
        await(cyd, "ann has left", state -> find(state, "ann").isEmpty());
        awaitHearing(cyd, "bob");
        cyd.hangUp();
        awaitStage(bob, Stage.LEFT);
        assertThat(bob.state().callLog().calls())
                .extracting(CallLog.Entry::kind)
                .containsExactly(CallLog.Kind.INCOMING);
    }

    @Test
    void aPeerWhoMayNotHearCannotDrawUsIntoARoom() {
        Phone ann = doubting("bob");
        Phone bob = house.phone("bob");
        Phone cyd = house.phone("cyd", Phone.Options::withAnswerAll);
        connect(bob, ann);
        bob.addPerson("cyd");
        await(cyd, "bob", Standing.CONNECTED);
        awaitStage(cyd, Stage.OPEN);
        assertThat(ann.state().room()).isEmpty();

        ann.letInOnce(await(ann, CallState.Connected.class));
        await(ann, "cyd", Standing.CONNECTED);
        await(ann, "bob", Standing.CONNECTED);
    }

    @Test
    void whoCannotBeAddedGivesANoticeAndTheCallGoesOn() {
        Phone ann = house.phone("ann");
        connect(ann, house.phone("bob"));
        ann.addPerson("nobody");
        await(
                ann,
                "it is told",
                state -> state.notices().stream()
                        .anyMatch(notice -> notice.message().startsWith("Nobody named nobody")));
        await(ann, "bob", Standing.CONNECTED);
    }

    @Test
    void theInvitationToACallThatHasGrownNeedsNoPassword() {
        Phone ann = house.phone("ann");
        connect(ann, house.phone("bob"));
        house.phone("cyd", Phone.Options::withAnswerAll);
        ann.addPerson("cyd");
        await(ann, "cyd", Standing.CONNECTED);

        Phone dan = house.phone("dan");
        dan.follow(invitationOf(ann));
        await(dan, "bob", Standing.CONNECTED);
        assertThat(dan.state().presence().roster().rooms()).isEmpty();
    }

    @Test
    void aGuestWhoComesBeforeTheOwnerOpensNoPublicRoom() {
        Phone ann = house.phone("ann");
        Phone bob = house.phone("bob");
        ann.joinRoom(new RoomRequest("den", "", true));
        awaitStage(ann, Stage.OPEN);
        Invitation unlisted = invitationOf(ann);
        ann.joinRoom(new RoomRequest("vault", "sesame", false));
        await(
                ann,
                "it is in the vault",
                state -> state.currentRoom().filter(Room::locked).isPresent());
        Invitation locked = invitationOf(ann);
        ask(ann, new Command.HangUp());

        bob.follow(locked);
        await(bob, "it is told", state -> state.notices().toString().contains("vault has a password"));
        assertThat(bob.state().room()).isEmpty();
        bob.follow(unlisted);
        assertThat(awaitStage(bob, Stage.OPEN).listed()).isFalse();
    }

    @Test
    void aCallHasTheTalkSwitchLevelAndMixOfAnyGroup() {
        Phone ann = house.phone("ann");
        Phone bob = house.phone("bob");
        assertThat(ask(ann, new Command.Talk(Which.ALL, false)))
                .isEqualTo(new Result.Refused(MessageCode.NO_GROUP.with()));
        connect(ann, bob);
        ann.play(tone());
        eventually("bob hears", () -> bob.level(Direction.OUTPUT) > 0.2);
        ask(bob, new Command.Level(Which.named("Ann"), 0.5));
        ask(bob, new Command.Mix("ann", mix -> mix.withVolume(0.5)));
        eventually("it is a quarter", () -> Math.abs(bob.level(Direction.OUTPUT) - 0.061) < 0.01);

        assertThat(ask(ann, new Command.Talk(Which.named("bob"), false))).isEqualTo(Result.DONE);
        eventually("nothing arrives", () -> bob.levelOf("ann") < 0.001);
        await(
                bob,
                "it is told",
                state -> state.conversation().orElseThrow().peerStatus().muted());
        ask(ann, new Command.Talk(Which.ALL, true));
        eventually("it arrives again", () -> bob.levelOf("ann") > 0.2);
    }

    @Test
    void aResultComesOnceTheStateShowsIt() {
        Phone ann = house.phone("ann");
        Phone bob = house.phone("bob");
        for (int i = 0; i < 5; i++) {
            ask(ann, new Command.Join(RoomKey.of(KITCHEN)));
            assertThat(ann.state().currentRoom()).isPresent();
            ask(ann, new Command.HangUp());
            assertThat(ann.state().currentRoom()).isEmpty();
        }
        connect(ann, bob);
        assertThat(ask(ann, new Command.Call("cyd"))).isEqualTo(new Result.Refused(MessageCode.BUSY.with("cyd")));
    }

    @Test
    void tracksAreAsLongAsTheMixAndNamedSafely(@TempDir Path folder) throws IOException {
        Phone ann = house.phone("ann");
        Path mix = folder.resolve("talk.wav");
        ann.recordWithTracks(() -> {}, mix, Recorder.Sides.HEARD);
        ann.joinRoom(KITCHEN);
        eventually("the recording runs", () -> mix.toFile().length() > 20_000);
        Phone late = enter("../b:b");
        late.play(tone());
        awaitHearing(ann, "../b:b");
        await(
                late,
                "it is told",
                state -> find(state, "ann")
                        .flatMap(Room.Member::conversation)
                        .filter(leg -> leg.peerStatus().recording())
                        .isPresent());
        late.hangUp();
        await(ann, "it has left", state -> state.room().orElseThrow().members().isEmpty());
        ann.hangUp();
        awaitStage(ann, Stage.LEFT);

        // With one voice at full volume, its track is the mix.
        assertThat(Files.mismatch(folder.resolve("talk (.._b_b).wav"), mix)).isEqualTo(-1);
    }

    @Test
    void noTrackIsTouchedUnlessItsMixCouldBeOpened(@TempDir Path folder) throws IOException {
        Path theirs = Files.writeString(folder.resolve("talk (me).wav"), "another window's");
        Phone ann = enter("ann");
        ann.recordWithTracks(
                () -> {
                    // A slow disk, which leaves the tracks time to begin.
                    LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(500));
                    throw new IOException("The name is taken.");
                },
                folder.resolve("talk.wav"),
                Recorder.Sides.BOTH);
        await(ann, "it is told", state -> state.notices().toString().contains("The name is taken."));
        ask(ann, new Command.HangUp()); // Which waits for the recording to be whole.
        assertThat(theirs).hasContent("another window's");
    }

    private static Result ask(Phone phone, Command command) {
        return phone.control().submit(command).join();
    }

    private static Invitation invitationOf(Phone phone) {
        return Invitation.parse(
                ((Result.Done) ask(phone, new Command.Invite())).answer().get(0).text());
    }

    private Phone doubting(String name) {
        Phone phone = house.phone("ann", options -> options.withAdmission(Admission.ASK_FIRST));
        phone.updateContacts(
                contacts -> contacts.withKey(name, Identity.generate().publicKey()));
        return phone;
    }

    private Phone enter(String name) {
        Phone phone = house.phone(name);
        phone.joinRoom(KITCHEN);
        awaitStage(phone, Stage.OPEN);
        return phone;
    }

    private static Room awaitStage(Phone phone, Stage stage) {
        await(
                phone,
                "the room is " + stage,
                state -> state.room().map(Room::stage).equals(Optional.of(stage)));
        return phone.state().room().orElseThrow();
    }
}
