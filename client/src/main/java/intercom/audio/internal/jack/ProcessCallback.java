package intercom.audio.internal.jack;

import java.lang.invoke.MethodHandles;
import org.lwjgl.system.APIUtil;
import org.lwjgl.system.Callback;
import org.lwjgl.system.CallbackI;
import org.lwjgl.system.MemoryUtil;
import org.lwjgl.system.NativeType;
import org.lwjgl.system.libffi.LibFFI;

/** JACK's callback for each period. It goes through LWJGL, because JNA would allocate on every call. */
@FunctionalInterface
public interface ProcessCallback extends CallbackI {
    Callback.Descriptor DESCRIPTOR = new Callback.Descriptor(
            ProcessCallback.class,
            MethodHandles.lookup(),
            APIUtil.apiCreateCIF(LibFFI.ffi_type_sint32, LibFFI.ffi_type_uint32, LibFFI.ffi_type_pointer));

    int invoke(int frames, @NativeType("void *") long argument);

    @Override
    default Callback.Descriptor getDescriptor() {
        return DESCRIPTOR;
    }

    @Override
    default void callback(long result, long arguments) {
        APIUtil.apiClosureRet(result, invoke(MemoryUtil.memGetInt(MemoryUtil.memGetAddress(arguments)), 0));
    }
}
