package intercom.audio.file;

import com.jcraft.jogg.Page;
import java.io.IOException;
import java.util.Arrays;
import java.util.OptionalLong;

/** The sound of an Ogg Vorbis file, or of several that were joined. Damaged pages become silence, with a notice. */
final class VorbisTrack implements FileTrack {
    private final Input input;
    private final OggPages pages;
    private final Layout layout;
    private final Damage damage;
    private VorbisStream stream;
    private boolean streamEnded;

    /** By how much the count in the stream's pages is ahead of ours, once a page has told. */
    private OptionalLong lead = OptionalLong.empty();

    private boolean lostSound;
    private long position;
    private int silentFrames;
    private int next;
    private int end;
    private boolean ended;

    VorbisTrack(Input input) throws IOException {
        this.input = input;
        pages = new OggPages(input);
        Page first = pages.next().orElseThrow(() -> input.damaged("none of its pages is intact"));
        stream = new VorbisStream(input, first, pages);
        layout = stream.layout();
        damage = new Damage(input, layout);
    }

    @Override
    public Layout layout() {
        return layout;
    }

    /** Only the last page tells. */
    @Override
    public OptionalLong frames() {
        return OptionalLong.empty();
    }

    @Override
    public int read(short[] samples, int offset, int frames) throws IOException {
        while (next == end && !ended) {
            ended = !advance();
        }
        int channels = layout.channels();
        int count = Math.min(frames, silentFrames > 0 ? silentFrames : end - next);
        if (silentFrames > 0) {
            Arrays.fill(samples, offset, offset + count * channels, (short) 0);
            silentFrames -= count;
        } else {
            System.arraycopy(stream.samples(), next * channels, samples, offset, count * channels);
            next += count;
        }
        position += count;
        return count;
    }

    /** Takes a page, and returns false at the end. */
    private boolean advance() throws IOException {
        next = 0;
        end = 0;
        Page page = pages.next().orElse(null);
        if (page == null) {
            if (position == 0 && (!streamEnded || lostSound)) {
                throw input.damaged("none of its sound is intact");
            } else if (!streamEnded) {
                damage.atEnd(position);
            }
            return false;
        } else if (page.bos() != 0 && (streamEnded || position > 0)) {
            return beginStream(page);
        } else if (stream.owns(page)) {
            decode(page);
        }
        return true;
    }

    private boolean beginStream(Page first) throws IOException {
        if (!streamEnded) {
            damage.at(position);
        }
        stream = new VorbisStream(input, first, pages);
        streamEnded = false;
        lead = OptionalLong.empty();
        if (!stream.layout().equals(layout)) {
            damage.changeOfLayout(position);
        }
        return stream.layout().equals(layout);
    }

    /** A page's granule position counts the stream's frames up to its last whole packet. */
    private void decode(Page page) throws IOException {
        streamEnded = page.eos() != 0;
        end = stream.decode(page);
        if (stream.wasDamaged()) {
            lostSound = true;
            damage.at(position);
        }
        long granule = page.granulepos();
        if (granule < 0 || end == 0) {
            return;
        }
        if (lead.isEmpty()) {
            // A stream that was cut begins later than 0, or before it to have its first frames dropped.
            long start = streamEnded || lostSound ? 0 : granule - end;
            next = (int) Math.max(0, -start);
            lead = OptionalLong.of(Math.max(0, start) - position);
        }
        long missing = granule - lead.getAsLong() - position - (end - next);
        if (lostSound) {
            silentFrames = Damage.silenceFor(missing);
            lostSound = false;
        }
        if (streamEnded && missing < 0) {
            end = (int) Math.max(next, end + missing);
        }
    }
}
