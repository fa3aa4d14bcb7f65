package intercom.audio;

import java.util.HashMap;
import java.util.Map;

/**
 * What is known about this machine's devices. The names here are the keys of {@code devices.json}.
 *
 * @param sizes for each device, the frames of buffer with which it last ran cleanly
 * @param roundTrips for each pair of loudspeaker and microphone that was measured
 */
public record DeviceNotes(Map<String, Integer> sizes, Map<String, DeviceDelay> roundTrips) {
    public static final DeviceNotes NONE = new DeviceNotes(Map.of(), Map.of());

    public DeviceNotes {
        sizes = Map.copyOf(sizes);
        roundTrips = Map.copyOf(roundTrips);
    }

    public DeviceNotes withSize(String device, int frames) {
        return new DeviceNotes(with(sizes, device, frames), roundTrips);
    }

    public DeviceNotes withRoundTrip(String devices, DeviceDelay measured) {
        return new DeviceNotes(sizes, with(roundTrips, devices, measured));
    }

    public DeviceNotes forgetRoundTrip(String devices) {
        Map<String, DeviceDelay> rest = new HashMap<>(roundTrips);
        rest.remove(devices);
        return new DeviceNotes(sizes, rest);
    }

    private static <T> Map<String, T> with(Map<String, T> map, String key, T value) {
        Map<String, T> changed = new HashMap<>(map);
        changed.put(key, value);
        return changed;
    }
}
