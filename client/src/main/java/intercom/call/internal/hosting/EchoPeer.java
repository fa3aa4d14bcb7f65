package intercom.call.internal.hosting;

import intercom.audio.Pump;
import intercom.call.Phone;
import intercom.call.internal.leg.Leg;
import intercom.codec.CodecSettings;
import intercom.codec.Framing;
import intercom.codec.Rate;
import intercom.media.Impairment;
import intercom.media.MediaSettings;
import intercom.net.CallState;
import intercom.net.Exchange;
import intercom.net.internal.group.GroupState;
import intercom.net.internal.group.NetworkEvent;
import intercom.net.internal.group.Permit;
import intercom.net.internal.line.Line;
import intercom.signal.Names;
import org.jspecify.annotations.Nullable;

/**
 * The peer that answers every call and sends back what it hears. A dashboard shows the direction received, so the echo
 * copies its caller: everything from the phone that hosts it, and the framing from anyone else.
 */
public final class EchoPeer implements AutoCloseable {
    private @Nullable Line line;
    private @Nullable Leg leg;
    private @Nullable Pump pump;
    private String caller = "";
    private Host host = new Host("", MediaSettings.DEFAULT, Impairment.NONE);

    /** The phone in this process. */
    public record Host(String name, MediaSettings settings, Impairment impairment) {}

    synchronized void register(Exchange.Options options) {
        line = new Line(options, this::receive);
        line.connect();
    }

    public synchronized void follow(Host next) {
        host = next;
        if (leg != null && Names.same(caller, host.name())) {
            leg.change(host.settings(), host.impairment());
        }
    }

    public synchronized boolean inCall() {
        return leg != null;
    }

    /** Measures, as every end of a call must ten times a second. */
    public synchronized void tick(long nowNanos) {
        if (leg != null) {
            Framing heard = leg.sample(nowNanos).receivedFraming();
            if (heard != null && !Names.same(caller, host.name())) {
                leg.change(withFraming(heard), Impairment.NONE);
            }
        }
    }

    private synchronized void receive(NetworkEvent event) {
        if (event instanceof GroupState group) {
            group.peers().forEach(this::meet);
        }
    }

    /** It never follows a caller into a room, so there is only ever the one peer. The same state may come again. */
    private void meet(GroupState.PeerState peer) {
        CallState state = peer.call();
        if (state instanceof CallState.Incoming incoming && line != null) {
            peer.permit().decide(Permit.Verdict.ADMITTED);
            line.execute((calls, nowNanos) -> calls.acceptUnattended(incoming, nowNanos));
        } else if (state instanceof CallState.Connected connected && leg == null) {
            caller = connected.peer();
            boolean fromHost = Names.same(caller, host.name());
            Leg answered = new Leg(
                    connected,
                    peer.permit(),
                    fromHost ? host.settings() : MediaSettings.DEFAULT,
                    Impairment.NONE,
                    null,
                    System.nanoTime());

            leg = answered;
            pump = Pump.onSystemClock(Phone.ECHO, (sound, frames, nowNanos) -> {
                answered.play(sound, frames, nowNanos);
                answered.capture(sound, frames, nowNanos);
            });
        } else if (state instanceof CallState.Ended && pump != null && leg != null) {
            pump.close();
            leg.end(System.nanoTime());
            leg = null;
        }
    }

    private static MediaSettings withFraming(Framing framing) {
        MediaSettings usual = MediaSettings.DEFAULT;
        return usual.withCodec(new CodecSettings(
                framing.chunkFrames(),
                framing.transform(),
                framing.overlap(),
                framing.overlapFrames(),
                usual.codec().stereo(),
                usual.codec().entropy(),
                usual.codec().tuning(),
                framing.lossless() ? Rate.LOSSLESS : usual.codec().rate(),
                usual.codec().bandSteps()));
    }

    @Override
    public void close() {
        Line open;
        synchronized (this) {
            open = line;
        }
        // Closing waits for the line's thread, which needs this object's lock to end the call.
        if (open != null) {
            open.close();
        }
    }
}
