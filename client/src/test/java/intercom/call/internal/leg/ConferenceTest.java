package intercom.call.internal.leg;

import static org.assertj.core.api.Assertions.assertThat;

import intercom.audio.SoundFeed;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class ConferenceTest {
    private final Conference conference = new Conference();

    private static final class Speaker implements Conference.Member {
        final List<Short> heard = new ArrayList<>();
        final short level;
        final Fader fader = new Fader();
        boolean begun;
        boolean speaking = true;

        Speaker(int level) {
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
        public boolean isSpeaking() {
            return speaking;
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
        Speaker ann = new Speaker(100);
        Speaker bob = new Speaker(-30);
        conference.add(ann);
        conference.add(bob);
        conference.capture(new short[] {7, 7}, 1, false, 0);
        assertThat(played()).containsExactly(70, 70);

        conference.remove(ann);
        conference.capture(new short[] {8, 8}, 1, false, 0);
        assertThat(played()).containsExactly(-30, -30);
        assertThat(ann.heard).containsExactly((short) 7);
        assertThat(bob.heard).containsExactly((short) 7, (short) 8);
    }

    @Test
    void aProgrammeIsTurnedDownUnderSpeechAndComesBack() {
        Speaker feed = new Speaker(1000);
        Speaker ann = new Speaker(0);
        feed.fader.setPriority(Priority.PROGRAMME);
        ann.speaking = false;
        conference.add(feed);
        conference.add(ann);
        assertThat(levelAfterMs(100)).isEqualTo(1000);

        ann.speaking = true;
        assertThat(levelAfterMs(20)).isEqualTo(180);
        ann.speaking = false;
        assertThat(levelAfterMs(400)).isEqualTo(180);
        assertThat(levelAfterMs(600)).isEqualTo(1000);

        ann.speaking = true;
        ann.fader.setGroupLevel(0);
        assertThat(levelAfterMs(1100)).as("under somebody who is not heard").isEqualTo(1000);
    }

    @Test
    void aCallIsTurnedDownForAllOfAnAnnouncement() {
        Speaker announcer = new Speaker(1);
        announcer.fader.setPriority(Priority.ANNOUNCEMENT);
        announcer.speaking = false;
        conference.add(new Speaker(1000));
        conference.add(announcer);
        assertThat(levelAfterMs(2000)).isEqualTo(181);

        conference.remove(announcer);
        assertThat(levelAfterMs(500)).isEqualTo(1000);
    }

    private int levelAfterMs(int ms) {
        short[] block = new short[2 * 48];
        for (int i = 0; i < ms; i++) {
            Arrays.fill(block, (short) 0);
            conference.play(block, 48, 0);
        }
        return block[block.length - 1];
    }

    @Test
    void aLoudSumIsTurnedDown() {
        conference.add(new Speaker(30_000));
        conference.add(new Speaker(30_000));
        assertThat(played()).containsOnly(31_000);
    }

    @Test
    void aFeedWaitsUntilALegSends() {
        Speaker ann = new Speaker(0);
        conference.add(ann);
        SoundFeed feed = conference.whenSending((sound, frames) -> frames);
        assertThat(feed.read(new short[2], 1)).isZero();
        ann.begun = true;
        assertThat(feed.read(new short[2], 1)).isOne();
    }
}
