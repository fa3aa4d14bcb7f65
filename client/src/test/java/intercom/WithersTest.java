package intercom;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import intercom.call.Admission;
import intercom.codec.BandSteps;
import intercom.codec.Rate;
import intercom.codec.Transform;
import intercom.media.BufferMode;
import intercom.media.NetworkTrace;
import intercom.net.ServerAddress;
import intercom.settings.Profile;
import intercom.settings.Settings;
import intercom.wavelet.Wavelet;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.lang.reflect.RecordComponent;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A wither passes every component to the constructor by position, where the compiler cannot tell two of one type apart. */
class WithersTest {
    /** The components of withers that are not named after the only one that they change. */
    private static final Map<String, List<String>> IRREGULAR = Map.ofEntries(
            entry("Appearance.withSize", List.of("width", "height")),
            entry("CodecSettings.withAutomaticChunk", List.of("chunkFrames", "chunkIsAutomatic")),
            entry("CodecSettings.withBitrate", List.of("rate")),
            entry("CodecSettings.withChunkFrames", List.of("chunkFrames", "chunkIsAutomatic")),
            entry("DeviceNotes.withRoundTrip", List.of("roundTrips")),
            entry("DeviceNotes.withSize", List.of("sizes")),
            entry("MediaSettings.withBufferFloor", List.of("buffer")),
            entry("NearbySettings.withAgreed", List.of("localNetwork")),
            entry("NearbySettings.withPassword", List.of("passwords")),
            entry("NearbySettings.withVisit", List.of("visiting", "visitingName")),
            entry("NearbySettings.withoutVisit", List.of("visiting", "visitingName")),
            entry("Options.withExactName", List.of("numberName")),
            entry("Settings.withCodec", List.of("media")),
            entry("Settings.withVisit", List.of("nearby")));

    /** Two different values of each type that is not simply an enum, a record or an interface. */
    private static final Map<Class<?>, List<?>> VALUES = Map.ofEntries(
            entry(boolean.class, List.of(false, true)),
            entry(int.class, List.of(256, 128)),
            entry(long.class, List.of(1L, 2L)),
            entry(double.class, List.of(0.5, 1.0)),
            entry(String.class, List.of("aaaaaaaaaaaa", "bbbbbbbbbbbb")),
            entry(Map.class, List.of(Map.of(), Map.of("key", "value"))),
            entry(OptionalInt.class, List.of(OptionalInt.empty(), OptionalInt.of(64))),
            entry(InetSocketAddress.class, List.of(new InetSocketAddress(1), new InetSocketAddress(2))),
            entry(SSLContext.class, List.of(new SSLContext(null, null, "a") {}, new SSLContext(null, null, "b") {})),
            entry(Admission.class, List.of(Admission.ANYBODY, Admission.ASK_FIRST)),
            entry(BandSteps.class, List.of(BandSteps.NONE, new BandSteps(List.of(2.0)))),
            entry(BufferMode.class, List.of(BufferMode.AUTOMATIC, new BufferMode.Fixed(40))),
            entry(NetworkTrace.class, List.of(NetworkTrace.NONE, NetworkTrace.parse("send_ms,loss_percent\n0,1\n"))),
            entry(Profile.class, List.of(Profile.temporary(Settings.DEFAULT), Profile.temporary(Settings.DEFAULT))),
            entry(Rate.class, List.of(new Rate.Bitrate(192), new Rate.Bitrate(160))),
            entry(ServerAddress.class, List.of(ServerAddress.parse("127.0.0.1:1"), ServerAddress.parse("127.0.0.1:2"))),
            entry(Transform.class, List.of(Transform.AUTOMATIC, new Transform.Dyadic(Wavelet.HAAR, 2))));

    /** Likewise, for the components that take only text of some form. */
    private static final Map<String, List<String>> FORMED = Map.of(
            "ControlSettings.tls", List.of("1", "2"),
            "PageSettings.bind", List.of("127.0.0.1", "127.0.0.2"),
            "PageSettings.url", List.of("https://a/", "https://b/"));

    @ParameterizedTest(name = "{0}")
    @MethodSource("withers")
    void aWitherChangesItsOwnComponentAndNoOther(Method wither) throws ReflectiveOperationException {
        Class<?> type = wither.getDeclaringClass();
        List<RecordComponent> components = List.of(type.getRecordComponents());
        List<String> irregular = IRREGULAR.get(type.getSimpleName() + "." + wither.getName());
        String named = Character.toLowerCase(wither.getName().charAt(4))
                + wither.getName().substring(5);
        List<String> own = irregular == null ? List.of(named) : irregular;
        Object[] arguments = Arrays.stream(wither.getParameterTypes())
                .map(parameter -> value(parameter, 1))
                .toArray();
        wither.setAccessible(true);

        List<String> changed = new ArrayList<>();
        // Each component in turn differs from the rest, so that a swap or a constant shows.
        for (int odd = 0; odd <= components.size(); odd++) {
            Object[] values = componentValues(type, 0);
            if (odd < values.length) {
                values[odd] = value(components.get(odd), 1);
            }
            Object before = create(type, values);
            Object after = wither.invoke(before, arguments);
            for (int i = 0; i < values.length; i++) {
                values[i] = read(components.get(i), before);
                if (!values[i].equals(read(components.get(i), after))) {
                    changed.add(components.get(i).getName());
                }
                if (components.get(i).getName().equals(named) && arguments.length == 1) {
                    values[i] = arguments[0];
                }
            }
            if (irregular == null && arguments.length == 1) {
                assertThat(after).isEqualTo(create(type, values));
            }
        }
        assertThat(changed).hasSameElementsAs(own);
    }

    static List<Method> withers() throws IOException, ClassNotFoundException {
        List<Class<?>> types = new ArrayList<>();
        for (String module : List.of("common", "signaling-server", "client")) {
            Path root = Path.of("..", module, "src", "main", "java");
            try (Stream<Path> files = Files.walk(root)) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    if (Files.readString(file).contains("record ") && !file.endsWith("package-info.java")) {
                        String name = root.relativize(file)
                                .toString()
                                .replace(".java", "")
                                .replace(File.separator, ".");
                        types.addAll(List.of(Class.forName(name, false, WithersTest.class.getClassLoader())
                                .getNestMembers()));
                    }
                }
            }
        }
        return types.stream()
                .filter(type -> type.isRecord() && type.getRecordComponents().length > 1)
                .flatMap(type -> Arrays.stream(type.getMethods()))
                .filter(method -> method.getName().matches("with(out)?[A-Z].*")
                        && method.getReturnType() == method.getDeclaringClass()
                        && !Modifier.isStatic(method.getModifiers()))
                .toList();
    }

    private static Object value(RecordComponent component, int which) {
        List<String> formed = FORMED.get(component.getDeclaringRecord().getSimpleName() + "." + component.getName());
        return formed == null ? value(component.getType(), which) : formed.get(which);
    }

    private static Object value(Class<?> type, int which) {
        if (VALUES.containsKey(type)) {
            return VALUES.get(type).get(which);
        } else if (type.isEnum()) {
            return type.getEnumConstants()[which];
        } else if (type.isRecord()) {
            return create(type, componentValues(type, which));
        }
        assertThat(type).as("a type that is not in VALUES").isInterface();
        return Proxy.newProxyInstance(
                WithersTest.class.getClassLoader(),
                new Class<?>[] {type},
                (proxy, method, arguments) -> method.getName().equals("equals")
                        ? proxy.toString().equals(String.valueOf(arguments[0]))
                        : type.getSimpleName() + which);
    }

    private static Object[] componentValues(Class<?> type, int which) {
        return Arrays.stream(type.getRecordComponents())
                .map(component -> value(component, which))
                .toArray();
    }

    private static Object create(Class<?> type, Object[] values) {
        try {
            Constructor<?> canonical = type.getDeclaredConstructor(Arrays.stream(type.getRecordComponents())
                    .map(RecordComponent::getType)
                    .toArray(Class<?>[]::new));
            canonical.setAccessible(true);
            return canonical.newInstance(values);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(type + " refuses " + Arrays.toString(values), e);
        }
    }

    private static Object read(RecordComponent component, Object record) throws ReflectiveOperationException {
        Method accessor = component.getAccessor();
        accessor.setAccessible(true);
        return accessor.invoke(record);
    }
}
