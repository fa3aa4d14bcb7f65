package intercom.audio.internal.pulse;

import intercom.audio.ChannelChoice;
import intercom.audio.Direction;
import intercom.audio.internal.device.Backend.Sizer;
import intercom.audio.internal.device.DeviceRequest;
import intercom.audio.internal.device.Health;
import intercom.audio.internal.device.Ladder;
import intercom.audio.internal.device.MissingChannelException;
import intercom.audio.internal.pulse.PulseConnection.Known;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** The device that a stream is on and how the stream suits it, also after the server or a mixer has moved it. */
final class PulseRoute {
    /** Why a stream is on its device. */
    enum Reason {
        DEFAULT,
        MOVED,
        CHOSEN
    }

    /** The server keeps captured sound until it is read, so a small size loses nothing. */
    private static final Ladder INPUT = Ladder.fixed(240);

    /**
     * How long this program and the server may take to answer a request. The server's own thread is not a real-time one,
     * and on a busy machine it is up to 4 ms late each way, so playback begins with 10 ms.
     */
    private static final Ladder OUTPUT = new Ladder(List.of(384, 480, 640, 960, 1440, 1920, 2880), 480, 960);

    private static final List<Integer> FRONT = List.of(LibPulse.FRONT_LEFT, LibPulse.FRONT_RIGHT);

    final DeviceRequest request;
    final List<Integer> positions;
    final int frames;
    private final Sizer sizer;
    private Known device;
    private Reason reason;
    private int index;

    PulseRoute(DeviceRequest request, Known device, Reason reason, Sizer sizer) throws MissingChannelException {
        MissingChannelException.check(request, device.positions().size());
        this.request = request;
        this.device = device;
        this.reason = reason;
        this.sizer = sizer;
        index = device.index();
        positions = positionsOn(device, request.channels());
        frames = framesOn(device);
    }

    /**
     * The two positions that a stream must have, unmixed; none where the server's own mixing is right. That would spread
     * a voice over all of 5.1's loudspeakers, and leave out the numbered channels of an interface.
     */
    static List<Integer> positionsOn(Known device, ChannelChoice channels) {
        List<Integer> all = device.positions();
        if (channels.isUsual() && all.containsAll(FRONT)) {
            return all.size() == 2 ? List.of() : FRONT;
        }
        return channels.isUsual() && all.get(0) == LibPulse.MONO
                ? List.of()
                : List.of(all.get(channels.indexOf(0, all.size())), all.get(channels.indexOf(1, all.size())));
    }

    static boolean hasChannels(Known device, ChannelChoice channels) {
        return channels.highest() <= device.positions().size();
    }

    /** The device to ask the server for. With none the stream follows the default. */
    Optional<String> target() {
        return reason == Reason.DEFAULT ? Optional.empty() : Optional.of(device.name());
    }

    boolean isChosen() {
        return reason == Reason.CHOSEN;
    }

    Optional<String> movedTo() {
        return reason == Reason.MOVED ? target() : Optional.empty();
    }

    /** Takes the index of the device that the stream is on now. A move to any but the default is the user's wish. */
    Health follow(int now) {
        if (now == index) {
            return Health.RUNNING;
        }
        index = now;
        try (PulseConnection server = PulseConnection.open()) {
            Direction direction = request.direction();
            Optional<Known> next = server.devices(direction).stream()
                    .filter(known -> known.index() == now)
                    .findFirst();
            if (next.isEmpty()) {
                return Health.RUNNING; // It has gone again, so another move is coming.
            }
            device = next.get();
            boolean isDefault = server.defaultDevice(direction).equals(next);
            reason = isDefault || !hasChannels(device, request.channels()) ? Reason.DEFAULT : Reason.MOVED;
            boolean suits = reason == Reason.MOVED
                    && positionsOn(device, request.channels()).equals(positions)
                    && framesOn(device) == frames;
            return suits ? Health.RUNNING : Health.STALE;
        } catch (IOException serverGone) {
            return Health.LOST;
        }
    }

    private int framesOn(Known on) {
        return sizer.framesFor(on.name() + " (PulseAudio)", request.direction() == Direction.INPUT ? INPUT : OUTPUT);
    }
}
