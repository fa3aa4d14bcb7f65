package intercom.server;

import static org.assertj.core.api.Assertions.assertThat;

import intercom.signal.Outcome;
import intercom.signal.ServerMessage;
import intercom.signal.ServerMessage.Accepted;
import intercom.signal.ServerMessage.Ended;
import intercom.signal.ServerMessage.Incoming;
import intercom.signal.ServerMessage.Ringing;
import intercom.signal.ServerMessage.Signal;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class CallsTest extends OnEitherDirectory {
    @AutoClose
    private TestServer server;

    private RawClient ann;
    private RawClient bob;

    @BeforeEach
    void annRingsBob() throws IOException {
        server = start(ServerOptions.on(TestServer.ANY_PORT), "");
        ann = server.join("Ann");
        bob = server.join("Bob");
        String id = ann.say("{'type':'call','to':'bob'}").expect(Ringing.class).id();
        assertThat(bob.expect(Incoming.class)).isEqualTo(new Incoming(id, "Ann", null));
    }

    @Test
    void aWholeCallNeedsNoIds() throws IOException {
        bob.say("{'type':'signal','data':'hello'}").say("{'type':'accept'}");
        assertThat(ann.expect(Signal.class).data()).isEqualTo("hello");
        assertThat(ann.expect(Accepted.class).ticket())
                .isNotEqualTo(bob.expect(Accepted.class).ticket());
        ann.say("{'type':'hangup'}");
        assertThat(bob.expect(Ended.class).reason()).isEqualTo(Outcome.HANGUP);
    }

    @Test
    void onlyTheCalleeCanAcceptAndStrangersCannotInterfere() throws IOException {
        ann.say("{'type':'accept'}").expectNothingElse();
        bob.say("{'type':'accept','id':'an earlier call'}").expectNothingElse();
        server.join("Eve")
                .say("{'type':'accept'}")
                .say("{'type':'signal','data':'x'}")
                .say("{'type':'hangup'}")
                .expectNothingElse();
        ann.expectNothingElse();
        bob.expectNothingElse();
    }

    @Test
    void callingBackWhileItRingsLeavesTheOneCall() throws IOException {
        bob.say("{'type':'call','to':'ann'}").expectNothingElse();
        bob.say("{'type':'accept'}");
        ann.expect(Accepted.class);
    }

    @Test
    void anUnansweredCallEndsAtBothEnds() throws IOException {
        server.pass(Duration.ofSeconds(46));
        assertThat(ann.expect(Ended.class).reason()).isEqualTo(Outcome.NO_ANSWER);
        assertThat(bob.expect(Ended.class).reason()).isEqualTo(Outcome.CANCELLED);
    }

    @Test
    void aPeerThatFallsSilentIsGoneAndOneThatAnswersPingsStays() throws IOException {
        server.pass(Duration.ofSeconds(2));
        bob.awaitFrame(RawClient.PING);
        ann.frame(RawClient.FINAL | RawClient.PONG, ann.awaitFrame(RawClient.PING));
        ann.expectNothingElse();
        server.pass(Duration.ofSeconds(6));
        assertThat(ann.expect(Ended.class).reason()).isEqualTo(Outcome.GONE);
        ann.expectNothingElse();
    }

    @Test
    void aCallIsResumedOnlyWhenBothEndsSaySo() throws IOException {
        RawClient cat = server.join("Cat");
        RawClient dan = server.join("Dan");
        cat.say("{'type':'resume','id':'7','peer':'cat'}")
                .say("{'type':'resume','id':'7','peer':'dan'}")
                .expectNothingElse();
        ann.say("{'type':'resume','id':'7','peer':'cat'}").expectNothingElse();
        dan.say("{'type':'resume','id':'8','peer':'cat'}").expectNothingElse();
        assertThat(dan.say("{'type':'resume','id':'7','peer':'cat'}")
                        .expect(Accepted.class)
                        .id())
                .isEqualTo("7");
        cat.expect(Accepted.class);
    }

    @Test
    void aCallerWhoFindsTheLineBusyIsToldAndSoIsTheCallee() throws IOException {
        assertThat(server.join("Eve")
                        .say("{'type':'call','to':'BOB'}")
                        .expect(Ended.class)
                        .message())
                .startsWith("Bob is busy");
        assertThat(bob.expect(ServerMessage.Missed.class).from()).isEqualTo("Eve");
    }

    @Test
    void ofTwoCallsThatCrossOneStands() throws IOException {
        for (int i = 0; i < 50; i++) {
            RawClient cat = server.join("Cat " + i);
            RawClient dan = server.join("Dan " + i);
            cat.say("{'type':'call','to':'dan " + i + "'}");
            dan.say("{'type':'call','to':'cat " + i + "'}");
            ServerMessage atCat = cat.expect(ServerMessage.class);
            ServerMessage atDan = dan.expect(ServerMessage.class);
            assertThat(List.of(atCat.getClass(), atDan.getClass()))
                    .containsExactlyInAnyOrder(Ringing.class, Incoming.class);
            (atCat instanceof Incoming ? cat : dan).say("{'type':'accept'}");
            assertThat(cat.expect(Accepted.class).id())
                    .isEqualTo(dan.expect(Accepted.class).id());
        }
    }

    @Test
    void resumptionsThatCrossOpenOneRoute() throws IOException {
        for (int i = 0; i < 50; i++) {
            RawClient cat = server.join("Cat " + i);
            RawClient dan = server.join("Dan " + i);
            cat.say("{'type':'resume','id':'7','peer':'dan " + i + "'}");
            dan.say("{'type':'resume','id':'7','peer':'cat " + i + "'}");
            cat.expect(Accepted.class);
            dan.expect(Accepted.class);
            dan.say("{'type':'signal','data':'x'}");
            cat.expect(Signal.class);
            cat.say("{'type':'hangup'}");
            dan.expect(Ended.class);
        }
    }

    @Test
    void callsPerMinuteAreLimitedAndTheAllowanceReturns() throws IOException {
        RawClient eve = server.join("Eve");
        for (int i = 0; i < ServerOptions.DEFAULT_CALLS_PER_MINUTE; i++) {
            assertThat(callNobody(eve)).isEqualTo(Outcome.UNKNOWN_NAME);
        }
        assertThat(callNobody(eve)).isEqualTo(Outcome.TOO_MANY_CALLS);
        server.pass(Duration.ofMillis(1100));
        assertThat(callNobody(eve)).isEqualTo(Outcome.UNKNOWN_NAME);
    }

    private static Outcome callNobody(RawClient caller) throws IOException {
        return caller.say("{'type':'call','to':'nobody'}").expect(Ended.class).reason();
    }
}
