package intercom.call.internal.sound;

import intercom.audio.Recorder;
import intercom.audio.SoundStage;
import intercom.audio.TrackRecorder;
import intercom.call.internal.control.Command;
import intercom.signal.Names;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * One recording: the mix, and if asked for, a track for each member beside it, as {@code MIX (NAME).wav}. A backing track
 * has a file of its own then, and also whenever both sides are recorded.
 */
final class CallRecording {

    /** Every track grows for as long as the recording runs, so visitors must not be able to start any number. */
    static final int MAX_TRACKS = 32;

    /** Leaves room, in a file name of 255 bytes, for the name of the mix. */
    private static final int MAX_NAME_CHARACTERS = 32;

    private final Recorder mix;
    private final @Nullable TrackRecorder others;
    private final @Nullable TrackRecorder own;
    private final SoundStage ownTrack;
    private final boolean bothSides;
    private volatile @Nullable SoundStage backingTrack;
    private final Map<String, SoundStage> byMember = new HashMap<>();
    private final Set<String> labels = new HashSet<>();

    CallRecording(Command.StartRecording order, CompletableFuture<?> ready) {
        mix = Recorder.openPrepared(ready, order.preparation(), order.file(), order.sides());
        others = order.tracks() ? new TrackRecorder(mix.whenOpened()) : null;
        bothSides = order.sides() == Recorder.Sides.BOTH;
        // The microphone has a thread and a clock of its own.
        own = order.tracks() || bothSides ? new TrackRecorder(mix.whenOpened()) : null;
        ownTrack = own != null && order.tracks() && bothSides ? own.add(fileFor("me")) : SoundStage.NOTHING;
    }

    Path file() {
        return mix.file();
    }

    /** A member who comes back goes on in the same track. */
    SoundStage trackOf(String member) {
        TrackRecorder recorder = others;
        if (recorder == null) {
            return SoundStage.NOTHING;
        } else if (!isFull()) {
            byMember.computeIfAbsent(Names.key(member), key -> recorder.add(fileFor(member)));
        }
        return byMember.getOrDefault(Names.key(member), SoundStage.NOTHING);
    }

    boolean isFull() {
        return byMember.size() == MAX_TRACKS;
    }

    boolean hasBothSides() {
        return bothSides;
    }

    /** Starts the backing track's file, unless it has been started. */
    void expectBackingTrack() {
        if (own != null && backingTrack == null) {
            backingTrack = own.add(fileFor("backing track"));
        }
    }

    /** For the microphone's thread: our own sound and the backing track, each alone. */
    void parts(short[] voice, short[] backing, int frames) {
        SoundStage second = backingTrack;
        if (second != null) {
            second.process(backing, frames, 0);
        }
        if (own != null) {
            ownTrack.process(voice, frames, 0);
            own.endBlock(frames);
        }
    }

    /** For the microphone's thread. */
    void said(short[] sound, int frames) {
        mix.addSaid(sound, frames);
    }

    /** For the loudspeaker's thread, after the members have played. */
    void heard(short[] sound, int frames) {
        mix.addHeard(sound, frames);
        if (others != null) {
            others.endBlock(frames);
        }
    }

    boolean hasOpened() {
        return mix.hasOpened();
    }

    Optional<String> problem() {
        return mix.problem()
                .or(() -> Optional.ofNullable(others).flatMap(TrackRecorder::problem))
                .or(() -> Optional.ofNullable(own).flatMap(TrackRecorder::problem));
    }

    CompletableFuture<?> finish() {
        return CompletableFuture.allOf(mix.finish(), finish(others), finish(own));
    }

    private static CompletableFuture<?> finish(@Nullable TrackRecorder tracks) {
        return tracks == null ? CompletableFuture.completedFuture(true) : tracks.finish();
    }

    private Path fileFor(String member) {
        int characters = Math.min(MAX_NAME_CHARACTERS, member.codePointCount(0, member.length()));
        String portable =
                member.substring(0, member.offsetByCodePoints(0, characters)).replaceAll("[\\\\/:*?\"<>|]", "_");
        try {
            return labelled(portable);
        } catch (InvalidPathException notInThisLocale) {
            return labelled(portable.replaceAll("\\P{ASCII}", "_"));
        }
    }

    private Path labelled(String name) {
        String label = name;
        for (int twin = 2; !labels.add(Names.key(label)); twin++) {
            label = name + " " + twin;
        }
        String stem = String.valueOf(file().getFileName()).replaceFirst("\\.[^.]*$", "");
        return file().resolveSibling(stem + " (" + label + ").wav");
    }
}
