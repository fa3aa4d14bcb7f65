package intercom.audio.internal.jack;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import com.sun.jna.Pointer;
import intercom.audio.Direction;
import intercom.audio.SoundStage;
import intercom.internal.system.Host;
import intercom.internal.system.NativeLibraries;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.lwjgl.system.Callback;
import org.lwjgl.system.JNI;

/** One connection to the JACK server, with two ports each way. It is never reused after the server has gone. */
final class JackClient {
    private static final String LIBRARY =
            switch (Host.THIS) {
                case LINUX -> "libjack.so.0";
                case WINDOWS -> "libjack64";
                case MAC -> "jack";
            };

    /** JACK would print five lines at every try to reach a server that is down. */
    private static final LibJack.Handler SILENCE = message -> {};

    private final LibJack jack;
    private final Pointer client;
    private final List<Pointer> inputs;
    private final List<Pointer> outputs;
    private final JackPeriods periods;
    private final long processCallback;
    private final LibJack.Handler onShutdown;
    private final LibJack.FreewheelHandler onFreewheel;
    private volatile boolean lost;
    private boolean active;

    /** The message of a failure is a sentence for the user. */
    static JackClient open(String name) throws IOException {
        try {
            NativeLibraries.open(LIBRARY);
            NativeLibraries.prepareLwjgl();
            Map<String, ?> options = Map.of(Library.OPTION_STRING_ENCODING, "UTF-8");
            LibJack jack = Native.load(LIBRARY, LibJack.class, options);
            jack.jack_set_error_function(SILENCE);
            jack.jack_set_info_function(SILENCE);
            Pointer client = jack.jack_client_open(name, LibJack.NO_START_SERVER, new int[1]);
            if (client == null) {
                throw new IOException("No JACK server is running; start one, or choose another sound system.");
            }
            try {
                return new JackClient(jack, client);
            } catch (IOException | LinkageError failure) {
                jack.jack_client_close(client);
                throw failure;
            }
        } catch (LinkageError noLibrary) {
            throw new IOException("JACK is not installed; install it, or choose another sound system.", noLibrary);
        }
    }

    private JackClient(LibJack jack, Pointer client) throws IOException {
        this.jack = jack;
        this.client = client;
        inputs = List.of(register("in_1", LibJack.PORT_IS_INPUT), register("in_2", LibJack.PORT_IS_INPUT));
        outputs = List.of(register("out_1", LibJack.PORT_IS_OUTPUT), register("out_2", LibJack.PORT_IS_OUTPUT));
        long lastFrameTime = address("jack_last_frame_time");
        long self = Pointer.nativeValue(client);
        periods = new JackPeriods(
                address("jack_port_get_buffer"),
                addresses(inputs),
                addresses(outputs),
                () -> JNI.invokePI(self, lastFrameTime));
        processCallback = periods.address();
        onShutdown = argument -> lost = true;
        jack.jack_set_process_callback(client, new Pointer(processCallback), null);
        onFreewheel = (starting, argument) -> periods.setFreewheeling(starting != 0);
        jack.jack_set_freewheel_callback(client, onFreewheel, null);
        jack.jack_on_shutdown(client, onShutdown, null);
    }

    /** Starts the periods, which listing devices does not need. */
    void activate() throws IOException {
        if (!active && jack.jack_activate(client) != 0) {
            throw new IOException("The JACK server did not let Intercom start.");
        }
        active = true;
    }

    private Pointer register(String name, int flags) throws IOException {
        Pointer port = jack.jack_port_register(client, name, LibJack.AUDIO, new NativeLong(flags), new NativeLong(0));
        if (port == null) {
            throw new IOException("The JACK server has no ports left.");
        }
        return port;
    }

    /** The sound thread calls through addresses, because JNA allocates. */
    private static long address(String function) {
        return Pointer.nativeValue(NativeLibraries.open(LIBRARY).getFunction(function));
    }

    private static long[] addresses(List<Pointer> ports) {
        return ports.stream().mapToLong(Pointer::nativeValue).toArray();
    }

    boolean isLost() {
        return lost;
    }

    int rate() {
        return jack.jack_get_sample_rate(client);
    }

    int periodFrames() {
        return jack.jack_get_buffer_size(client);
    }

    void drive(Direction direction, SoundStage stage) {
        periods.drive(direction, stage);
    }

    boolean isBridgingGap() {
        return periods.isBridgingGap();
    }

    boolean isFreewheeling() {
        return periods.isFreewheeling();
    }

    /** Tells a client from an earlier one of the same name. Empty if there is none. */
    String uuidOf(String otherClient) {
        Pointer uuid = jack.jack_get_uuid_for_client_name(client, otherClient);
        if (uuid == null) {
            return "";
        }
        String text = uuid.getString(0);
        jack.jack_free(uuid);
        return text;
    }

    /** The full names of other clients' ports that ours of this direction could be wired to. */
    List<String> otherPorts(Direction direction, boolean physicalOnly) {
        int flags = (direction == Direction.INPUT ? LibJack.PORT_IS_OUTPUT : LibJack.PORT_IS_INPUT)
                | (physicalOnly ? LibJack.PORT_IS_PHYSICAL : 0);
        Pointer names = jack.jack_get_ports(client, null, LibJack.AUDIO, new NativeLong(flags));
        if (names == null) {
            return List.of();
        }
        String own = jack.jack_get_client_name(client) + ":";
        List<String> ports = Stream.of(names.getStringArray(0, "UTF-8"))
                .filter(port -> !port.startsWith(own))
                .toList();
        jack.jack_free(names);
        return ports;
    }

    /** Wires or unwires our two ports and the first two of these. A single port serves both of ours. Returns false if a wire could not be made. */
    boolean wire(Direction direction, List<String> others, boolean connect) {
        boolean wired = true;
        for (int channel = 0; channel < 2 && !others.isEmpty() && !lost; channel++) {
            String own = jack.jack_port_name(ports(direction).get(channel));
            String other = others.get(Math.min(channel, others.size() - 1));
            String source = direction == Direction.INPUT ? other : own;
            String destination = direction == Direction.INPUT ? own : other;
            if (connect) {
                int result = jack.jack_connect(client, source, destination);
                wired &= result == 0 || result == LibJack.ALREADY_WIRED;
            } else {
                jack.jack_disconnect(client, source, destination);
            }
        }
        return wired;
    }

    /** JACK counts capture from a period's first frame, and we from its last. */
    double delayMs(Direction direction) {
        int[] range = new int[2];
        boolean input = direction == Direction.INPUT;
        jack.jack_port_get_latency_range(
                ports(direction).get(0), input ? LibJack.CAPTURE_LATENCY : LibJack.PLAYBACK_LATENCY, range);
        return Math.max(0, range[1] - (input ? periodFrames() : 0)) * 1000.0 / rate();
    }

    private List<Pointer> ports(Direction direction) {
        return direction == Direction.INPUT ? inputs : outputs;
    }

    void close() {
        lost = true;
        if (!active || periods.retire()) {
            jack.jack_client_close(client);
            Callback.free(processCallback);
        }
    }
}
