package intercom.call;

import intercom.audio.SoundSystem;
import intercom.media.MediaSample;
import intercom.nearby.LocalNetwork;
import intercom.settings.Profile;
import java.util.function.Consumer;

/** A copy of {@link Phone.Options} that can be changed, so that each of its withers names only its own part. */
final class OptionsDraft {
    private final Profile profile;
    SoundSystem soundSystem;
    int localPort;
    int udpPort;
    boolean answerAll;
    boolean numberName;
    Consumer<MediaSample> samples;
    Admission admission;
    boolean callWaiting;
    LocalNetwork localNetwork;
    boolean firstRunQuestion;

    OptionsDraft(Phone.Options from) {
        profile = from.profile();
        soundSystem = from.soundSystem();
        localPort = from.localPort();
        udpPort = from.udpPort();
        answerAll = from.answerAll();
        numberName = from.numberName();
        samples = from.samples();
        admission = from.admission();
        callWaiting = from.callWaiting();
        localNetwork = from.localNetwork();
        firstRunQuestion = from.firstRunQuestion();
    }

    Phone.Options build() {
        return new Phone.Options(
                profile,
                soundSystem,
                localPort,
                udpPort,
                answerAll,
                numberName,
                samples,
                admission,
                callWaiting,
                localNetwork,
                firstRunQuestion);
    }
}
