package intercom.call;

import static intercom.Eventually.eventually;

import intercom.audio.Sound;
import intercom.audio.SoundFeed;
import intercom.audio.SoundSettings;
import intercom.net.CallState;
import intercom.net.ConnectionState;
import intercom.server.ServerOptions;
import intercom.server.SignalingServer;
import intercom.settings.Account;
import intercom.settings.Profile;
import intercom.settings.Settings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** A server on loopback, and real phones on it, each with a key of its own and no devices. */
public final class Household implements AutoCloseable {
    private final List<Phone> phones = new ArrayList<>();
    private SignalingServer server = start(0);
    private final int port = server.port();

    public Phone phone(String name) {
        return phone(name, options -> options);
    }

    public Phone phone(String name, UnaryOperator<Phone.Options> change) {
        Settings settings = Settings.DEFAULT.withAccount(account(name)).withSound(SoundSettings.NO_DEVICES);
        Phone phone = new Phone(change.apply(Phone.Options.of(Profile.temporary(settings))));
        phones.add(phone);
        await(phone, "it is online", state -> state.presence().connection() instanceof ConnectionState.Online);
        return phone;
    }

    public Account account(String name) {
        return Account.DEFAULT.withName(name).withServer("127.0.0.1:" + port);
    }

    void stopServer() {
        server.close();
    }

    void startServer() {
        server = start(port);
    }

    public static void await(Phone phone, String what, Predicate<PhoneState> condition) {
        eventually(what + " at " + phone.state().presence().name(), () -> condition.test(phone.state()));
    }

    public static <T extends CallState> T await(Phone phone, Class<T> type) {
        await(phone, "the call is " + type.getSimpleName(), state -> type.isInstance(state.call()));
        return type.cast(phone.state().call());
    }

    public static void connect(Phone caller, Phone callee) {
        caller.call(callee.state().presence().name());
        callee.acceptCall(await(callee, CallState.Incoming.class));
        await(caller, CallState.Connected.class);
        await(callee, CallState.Connected.class);
    }

    static Room.Member await(Phone phone, String member, Room.Standing standing) {
        await(
                phone,
                member + " is " + standing,
                state -> find(state, member)
                        .filter(found -> found.standing() == standing)
                        .isPresent());
        return find(phone.state(), member).orElseThrow();
    }

    static void awaitHearing(Phone phone, String member) {
        await(
                phone,
                member + " is heard",
                state -> find(state, member).filter(Room.Member::speaking).isPresent());
    }

    static Optional<Room.Member> find(PhoneState state, String member) {
        return state.currentRoom().flatMap(room -> room.member(member));
    }

    public static SoundFeed tone() {
        long[] position = {0};
        return (sound, frames) -> {
            for (int i = 0; i < 2 * frames; i += 2) {
                sound[i] = (short) (8000 * Math.sin(2 * Math.PI * 500 * (double) position[0]++ / Sound.RATE));
                sound[i + 1] = sound[i];
            }
            return frames;
        };
    }

    private static SignalingServer start(int port) {
        try {
            return SignalingServer.start(
                    ServerOptions.on(new InetSocketAddress(InetAddress.getLoopbackAddress(), port)), line -> {});
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        phones.forEach(Phone::close);
        server.close();
    }
}
