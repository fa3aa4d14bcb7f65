package intercom.call.internal.leg;

import static org.assertj.core.api.Assertions.assertThat;

import intercom.audio.SoundFeed;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ConferenceTest {
    private final Conference conference = new Conference();
    private final Bus bus = new Bus();

    @BeforeEach
    void oneGroup() {
        conference.add(bus);
    }

    private static final class Voice implements Conference.Member {
        final List<Short> heard = new ArrayList<>();
        final short level;
        final Fader fader = new Fader();
        boolean begun;

        Voice(int level) {
            this.level = (short) level;
        }

        @Override
        public void capture(short[] sound, int frames, long nowNanos) {
            heard.add(sound[0]);
        }

        @Override
        public void play(short[] sound, int frames, long nowNanos) {
            Arrays.fill(sound, 0, 2 * frames, level);
        }

        @Override
        public Fader fader() {
            return fader;
        }

        @Override
        public boolean hasBegun() {
            return begun;
        }
    }

    private short[] played() {
        short[] block = new short[2];
        conference.play(block, 1, 0);
        return block;
    }

    @Test
    void legsShareTheMicrophoneAndTheLoudspeakerUntilTheyLeave() {
        Voice ann = new Voice(100);
        Voice bob = new Voice(-30);
        bus.add(ann);
        bus.add(bob);
        conference.capture(new short[] {7, 7}, 1, false, 0);
        assertThat(played()).containsExactly(70, 70);

        bus.remove(ann);
        conference.capture(new short[] {8, 8}, 1, false, 0);
        assertThat(played()).containsExactly(-30, -30);
        assertThat(ann.heard).containsExactly((short) 7);
        assertThat(bob.heard).containsExactly((short) 7, (short) 8);
    }

    @Test
    void eachGroupHasItsOwnTalkSwitchAndLevel() {
        Bus other = new Bus();
        conference.add(other);
        Voice ann = new Voice(100);
        Voice bob = new Voice(1000);
        bus.add(ann);
        other.add(bob);
        ann.fader.setGroupLevel(0.5);
        other.setTalking(false);
        for (int block = 0; block < 3; block++) {
            short[] sound = new short[2 * 128];
            Arrays.fill(sound, (short) 256);
            conference.capture(sound, 128, false, 0);
        }
        assertThat(ann.heard).containsOnly((short) 256);
        assertThat(bob.heard).as("it fades out").containsExactly((short) 255, (short) 127, (short) 0);
        assertThat(played()).containsExactly(1050, 1050);
    }

    @Test
    void aLoudSumIsTurnedDown() {
        bus.add(new Voice(30_000));
        bus.add(new Voice(30_000));
        assertThat(played()).containsOnly(31_000);
    }

    @Test
    void aFeedWaitsUntilALegSends() {
        Voice ann = new Voice(0);
        bus.add(ann);
        SoundFeed feed = conference.whenSending((sound, frames) -> frames);
        assertThat(feed.read(new short[2], 1)).isZero();
        ann.begun = true;
        assertThat(feed.read(new short[2], 1)).isOne();
    }
}
