package intercom.remote.internal.command;

import static org.assertj.core.api.Assertions.assertThat;

import intercom.call.internal.control.Command;
import intercom.call.internal.control.Result;
import intercom.call.internal.control.Which;
import intercom.internal.message.MessageCode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class ControllerTest {
    private final List<Command> given = new ArrayList<>();
    private Function<Command, CompletableFuture<Result>> phone =
            command -> CompletableFuture.completedFuture(Result.DONE);
    private final Controller controller = new Controller(
            command -> {
                given.add(command);
                return phone.apply(command);
            },
            new Controller.Rights(word -> !word.equals("play"), 6, 0));

    @Test
    void closingReleasesWhatIsStillHeldAndNothingElse() {
        run("press stage", "press Cameras", "release CAMERAS", "talk on sound", "aside on bob", "announce on");
        given.clear();
        controller.close();
        assertThat(given)
                .containsExactly(
                        new Command.Hold(Which.named("stage"), false),
                        new Command.EndAside(),
                        new Command.EndAnnouncement());
    }

    @Test
    void aKeyWithoutAConnectionIsReleasedOnceWhenItsTimeIsUp() {
        run("push-to-talk on");
        controller.releaseKeysHeldFor(Duration.ofHours(1));
        assertThat(given).hasSize(1);
        controller.releaseKeysHeldFor(Duration.ZERO);
        controller.releaseKeysHeldFor(Duration.ZERO);
        assertThat(given).containsExactly(new Command.PushToTalk(true), new Command.PushToTalk(false));
    }

    @Test
    void aRefusedPressReleasesNobodyElsesKey() {
        phone = command -> CompletableFuture.completedFuture(new Result.Refused(MessageCode.STILL_ANNOUNCING.with()));
        assertThat(controller.run("announce on").join().status()).isEqualTo(400);
        controller.close();
        assertThat(given).hasSize(1);
    }

    @Test
    void aLineWaitsForTheLastAndAPressThatOutlivesItsControllerIsReleased() {
        CompletableFuture<Result> slow = new CompletableFuture<>();
        phone = command -> slow;
        run("mute", "press");
        controller.close();
        assertThat(given).containsExactly(new Command.Mute(true));
        slow.complete(Result.DONE);
        assertThat(given).endsWith(new Command.Hold(Which.ALL, true), new Command.Hold(Which.ALL, false));
    }

    @Test
    void pastTheRateOnlyAReleaseIsTaken() {
        run("press stage", "mute", "mute", "mute", "mute", "mute");
        assertThat(controller.run("unmute").join().status()).isEqualTo(429);
        assertThat(controller.run("release").join().ok()).isTrue();
        assertThat(controller.run("release").join().status()).isEqualTo(429);
    }

    @Test
    void aWordIsForbiddenHoweverItIsSpelled() {
        run("play x", "PLAY=x", "\uFEFF play\tx");
        assertThat(given).isEmpty();
    }

    private void run(String... lines) {
        for (String line : lines) {
            var unused = controller.run(line);
        }
    }
}
