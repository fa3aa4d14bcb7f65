package intercom.audio.internal.pulse;

import com.sun.jna.Callback;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import intercom.internal.system.NativeLibraries;
import org.jspecify.annotations.Nullable;

/** The part of libpulse that we use, for 64-bit systems. Mapped directly, a call that returns a number allocates nothing. */
@SuppressWarnings("IdentifierName")
final class LibPulse {
    static final int CONTEXT_NO_AUTOSPAWN = 1;
    static final int CONTEXT_READY = 4;
    static final int OPERATION_RUNNING = 0;
    static final int STREAM_READY = 2;
    static final int SAMPLE_S16LE = 3;
    static final int STREAM_AUTO_TIMING_UPDATE = 0x8;
    static final int STREAM_NO_REMIX_CHANNELS = 0x20;
    static final int STREAM_DONT_MOVE = 0x200;
    static final int STREAM_ADJUST_LATENCY = 0x2000;
    static final int STREAM_EARLY_REQUESTS = 0x4000;
    static final int SERVERS_CHOICE = -1;
    static final int CHANNELS_MAX = 32;
    static final int MONO = 0;
    static final int FRONT_LEFT = 1;
    static final int FRONT_RIGHT = 2;

    /** Places in {@code pa_timing_info} and {@code pa_buffer_attr}, in bytes. */
    static final int SINK_MICROS = 24;

    static final int SOURCE_MICROS = 32;
    static final int TARGET_BYTES = 4;

    static {
        NativeLibrary library = NativeLibraries.open("libpulse.so.0");
        if (Native.POINTER_SIZE != Long.BYTES) {
            throw new UnsatisfiedLinkError("not a 64-bit system");
        }
        Native.register(library);
    }

    interface Lister extends Callback {
        void invoke(Pointer context, @Nullable Pointer info, int end, long user);
    }

    private LibPulse() {}

    static native long pa_mainloop_new();

    static native long pa_mainloop_get_api(long loop);

    static native int pa_mainloop_prepare(long loop, int timeoutMicros);

    static native int pa_mainloop_poll(long loop);

    static native int pa_mainloop_dispatch(long loop);

    static native void pa_mainloop_free(long loop);

    static native long pa_context_new(long api, String name);

    static native int pa_context_connect(long context, @Nullable String server, int flags, long spawn);

    static native int pa_context_get_state(long context);

    static native long pa_context_get_sink_info_list(long context, Lister lister, long user);

    static native long pa_context_get_source_info_list(long context, Lister lister, long user);

    static native long pa_context_get_sink_info_by_name(long context, String name, Lister lister, long user);

    static native long pa_context_get_source_info_by_name(long context, String name, Lister lister, long user);

    static native void pa_context_disconnect(long context);

    static native void pa_context_unref(long context);

    static native int pa_operation_get_state(long operation);

    static native void pa_operation_cancel(long operation);

    static native void pa_operation_unref(long operation);

    static native long pa_proplist_new();

    static native int pa_proplist_sets(long properties, String key, String value);

    static native void pa_proplist_free(long properties);

    static native long pa_stream_new_with_proplist(
            long context, String name, int[] sampleSpec, int @Nullable [] channelMap, long properties);

    static native int pa_stream_connect_playback(
            long stream, @Nullable String device, int[] buffer, int flags, long volume, long sync);

    static native int pa_stream_connect_record(long stream, @Nullable String device, int[] buffer, int flags);

    static native int pa_stream_get_state(long stream);

    static native int pa_stream_get_device_index(long stream);

    static native long pa_stream_get_timing_info(long stream);

    static native long pa_stream_get_buffer_attr(long stream);

    static native long pa_stream_get_underflow_index(long stream);

    static native long pa_stream_writable_size(long stream);

    static native int pa_stream_write(long stream, short[] sound, long bytes, long free, long offset, int seek);

    static native int pa_stream_peek(long stream, long[] address, long[] bytes);

    static native int pa_stream_drop(long stream);

    static native void pa_stream_unref(long stream);
}
