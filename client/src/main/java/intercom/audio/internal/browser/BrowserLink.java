package intercom.audio.internal.browser;

import intercom.audio.Sound;
import intercom.signal.TokenBucket;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.Consumer;

/**
 * One connection to a page, as packets. {@code packets.js} is its other end, and docs/reference/phones.md has the layouts.
 * TCP would queue sound without limit, so each end confirms what it has, and drops what it would send too far ahead of that.
 */
public final class BrowserLink {
    static final byte SOUND = 0;
    static final byte RECEIPT = 1;
    static final byte PULSE = 2;
    static final byte WISH = 3;

    /** 400 ms, which leaves room for a round trip of 300. */
    static final int MAX_UNCONFIRMED_FRAMES = 19_200;

    private static final int RECEIPT_EVERY_FRAMES = 2400;
    private static final int HEADER_BYTES = 12;
    private static final int PULSE_BYTES = 20;
    private static final int PACKETS_PER_SECOND = 500;
    private static final double MAX_DELAY_MS = 2000;

    /** About 180 years, and exact as a double. */
    private static final double MAX_COUNT = 0x1p48;

    private final BrowserCard card;
    private final Consumer<ByteBuffer> outlet;
    private final TokenBucket allowance;
    private final short[] block = Sound.newBlock();
    private volatile long confirmedFrames;
    private long sentFrames;
    private long receivedFrames;
    private boolean microphoneWanted;

    BrowserLink(BrowserCard card, Consumer<ByteBuffer> outlet, long nowNanos) {
        this.card = card;
        this.outlet = outlet;
        allowance = new TokenBucket(4 * PACKETS_PER_SECOND, PACKETS_PER_SECOND, nowNanos);
    }

    /**
     * For one thread at a time.
     *
     * @throws IllegalArgumentException with the cause, after which the connection should end
     */
    public void receive(ByteBuffer bytes, long nowNanos) {
        ByteBuffer packet = bytes.slice().order(ByteOrder.LITTLE_ENDIAN);
        require(allowance.take(1, nowNanos), "more than " + PACKETS_PER_SECOND + " packets a second");
        require(packet.limit() >= HEADER_BYTES, "a packet is too short");
        switch (packet.get(0)) {
            case SOUND -> takeSound(packet, nowNanos);
            case RECEIPT -> confirmedFrames = count(packet);
            case PULSE -> takePulse(packet);
            default -> require(false, "a packet has an unknown type");
        }
    }

    /** For the loudspeaker's thread. Silence and mono take fewer bytes. */
    void play(long position, short[] sound, int frames) {
        if (sentFrames - confirmedFrames < MAX_UNCONFIRMED_FRAMES) {
            sentFrames += frames;
            int channels = channelsOf(sound, frames);
            ByteBuffer packet = packet(SOUND, channels, frames, position, 2 * channels * frames);
            for (int i = 0; channels > 0 && i < 2 * frames; i += 2 / channels) {
                packet.putShort(sound[i]);
            }
            outlet.accept(packet.flip());
        }
    }

    /** Under the card's lock. */
    void wantMicrophone(boolean wanted) {
        if (wanted != microphoneWanted) {
            microphoneWanted = wanted;
            outlet.accept(packet(WISH, wanted ? 1 : 0, 0, 0, 0).flip());
        }
    }

    private void takeSound(ByteBuffer packet, long nowNanos) {
        int channels = packet.get(1);
        int frames = packet.getShort(2);
        require(
                (channels == 0 || channels == 1)
                        && frames > 0
                        && frames <= Sound.MAX_BLOCK_FRAMES
                        && packet.limit() == HEADER_BYTES + 2 * channels * frames,
                "a packet of sound is malformed");
        for (int i = 0; i < frames; i++) {
            block[2 * i] = channels == 0 ? 0 : packet.getShort(HEADER_BYTES + 2 * i);
            block[2 * i + 1] = block[2 * i];
        }
        card.hear(this, count(packet), block, frames, nowNanos);
        receivedFrames += frames;
        if (receivedFrames % RECEIPT_EVERY_FRAMES < frames) {
            outlet.accept(packet(RECEIPT, 0, 0, receivedFrames, 0).flip());
        }
    }

    /** Its stamp goes back, by which the page times the round trip and knows that the host is there. */
    private void takePulse(ByteBuffer packet) {
        require(packet.limit() == PULSE_BYTES, "a pulse is malformed");
        int works = packet.get(1);
        outlet.accept(packet(PULSE, 0, 0, count(packet), 0).flip());
        card.take(
                this,
                new BrowserCard.Report(
                        (works & 1) != 0,
                        (works & 2) != 0,
                        delayMs(packet.getFloat(HEADER_BYTES)),
                        delayMs(packet.getFloat(HEADER_BYTES + Float.BYTES))));
    }

    private static int channelsOf(short[] sound, int frames) {
        int any = 0;
        for (int i = 0; i < 2 * frames; i += 2) {
            if (sound[i] != sound[i + 1]) {
                return 2;
            }
            any |= sound[i];
        }
        return any == 0 ? 0 : 1;
    }

    private static ByteBuffer packet(byte type, int flags, int frames, long count, int moreBytes) {
        return ByteBuffer.allocate(HEADER_BYTES + moreBytes)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(type)
                .put((byte) flags)
                .putShort((short) frames)
                .putDouble((double) count);
    }

    private static long count(ByteBuffer packet) {
        double count = packet.getDouble(4);
        require(count >= 0 && count < MAX_COUNT, "a packet's count is out of range");
        return (long) count;
    }

    private static double delayMs(float told) {
        return told > 0 ? Math.min(told, MAX_DELAY_MS) : 0;
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new IllegalArgumentException(otherwise);
        }
    }
}
