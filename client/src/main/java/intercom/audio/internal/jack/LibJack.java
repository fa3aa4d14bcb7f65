package intercom.audio.internal.jack;

import com.sun.jna.Callback;
import com.sun.jna.Library;
import com.sun.jna.NativeLong;
import com.sun.jna.Pointer;
import org.jspecify.annotations.Nullable;

/** The part of JACK's C interface that is called away from the sound thread. */
@SuppressWarnings("IdentifierName")
interface LibJack extends Library {
    String AUDIO = "32 bit float mono audio";
    int NO_START_SERVER = 0x1;
    int PORT_IS_INPUT = 0x1;
    int PORT_IS_OUTPUT = 0x2;
    int PORT_IS_PHYSICAL = 0x4;
    int CAPTURE_LATENCY = 0;
    int PLAYBACK_LATENCY = 1;

    /** {@code EEXIST}, on every system. */
    int ALREADY_WIRED = 17;

    interface Handler extends Callback {
        void invoke(@Nullable Pointer argument);
    }

    interface FreewheelHandler extends Callback {
        void invoke(int starting, @Nullable Pointer argument);
    }

    @Nullable
    Pointer jack_client_open(String name, int options, int[] status);

    int jack_client_close(Pointer client);

    String jack_get_client_name(Pointer client);

    int jack_get_sample_rate(Pointer client);

    int jack_get_buffer_size(Pointer client);

    int jack_set_process_callback(Pointer client, Pointer callback, @Nullable Pointer argument);

    void jack_on_shutdown(Pointer client, Handler handler, @Nullable Pointer argument);

    int jack_set_freewheel_callback(Pointer client, FreewheelHandler handler, @Nullable Pointer argument);

    @Nullable
    Pointer jack_get_uuid_for_client_name(Pointer client, String name);

    int jack_activate(Pointer client);

    @Nullable
    Pointer jack_port_register(Pointer client, String name, String type, NativeLong flags, NativeLong bytes);

    String jack_port_name(Pointer port);

    void jack_port_get_latency_range(Pointer port, int mode, int[] range);

    @Nullable
    Pointer jack_get_ports(Pointer client, @Nullable String namePattern, String type, NativeLong flags);

    int jack_connect(Pointer client, String source, String destination);

    int jack_disconnect(Pointer client, String source, String destination);

    void jack_free(Pointer memory);

    void jack_set_error_function(Handler handler);

    void jack_set_info_function(Handler handler);
}
