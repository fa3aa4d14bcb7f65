package intercom.ui;

import static intercom.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import intercom.audio.DeviceDelay;
import intercom.audio.SoundSettings;
import intercom.call.Room;
import intercom.net.RoomRequest;
import intercom.settings.Profile;
import javafx.scene.text.Text;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The window says what is so. */
@Tag("slow")
class PlainWordsTest extends WindowFixture {
    @Test
    void typingAListedRoomsNameJoinsIt() {
        openWindow();
        join("denise").joinRoom(RoomRequest.named("Den"));
        user.seesWords("Room of 1");
        user.enter("#name-to-call", "den");
        awaitMember(me, "denise", Room.Standing.CONNECTED);
        assertThat(me.state().currentRoom().orElseThrow().name()).isEqualTo("Den");
        eventually(
                "the search is over",
                () -> me.state().presence().roster().query().isEmpty());
    }

    @Test
    void aCrewHasDifferentFacesAndItsRoomIsFullOnlyWhileItIs() {
        openWindow();
        awaitOnline(me);
        me.joinRoom(RoomRequest.named("stage"));
        user.sees("Waiting for others");
        for (int number = 1; number <= 7; number++) {
            join("Crew" + number);
            me.addPerson("Crew" + number);
            user.sees("Crew" + number + ", ringing");
        }
        assertThat(User.read(() -> user.stage.getScene().getRoot().lookupAll(".faces .initial").stream()
                        .map(face -> ((Text) face).getText())
                        .toList()))
                .containsExactlyInAnyOrder("C1", "C2", "C3", "C4", "C5", "C6", "C7");

        for (int number = 8; me.state().notices().isEmpty(); number++) {
            String name = join("Crew" + number).state().presence().name();
            me.addPerson(name);
            eventually(
                    name + " is rung or finds no seat",
                    () -> !me.state().notices().isEmpty()
                            || me.state()
                                    .currentRoom()
                                    .flatMap(room -> room.member(name))
                                    .isPresent());
        }
        user.seesWords("is full");
        user.click("Stop ringing Crew1");
        user.seesNo("is full");
    }

    @Test
    void theSoundPageShowsAMeasuredDelayAndForgetsItForGood() {
        Profile profile = Profile.open(folder);
        profile.settings().update(settings -> settings.withSound(SoundSettings.NO_DEVICES));
        profile.devices()
                .update(notes -> notes.withRoundTrip("Speaker to Mic", new DeviceDelay(31.25, 20))
                        .withRoundTrip("Out to In", new DeviceDelay(8, 5)));
        profile.save();
        me = phone(profile);
        user = closedAfterwards(new User(me, environment()));
        user.click("Sound");
        user.sees("Measured: 31.3 ms");
        user.click("Forget the delay of Speaker to Mic");
        user.seesNo("Measured: 31.3 ms");

        profile.save();
        assertThat(Profile.open(folder).devices().notes().roundTrips()).containsOnlyKeys("Out to In");
    }
}
