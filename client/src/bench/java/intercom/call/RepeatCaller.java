package intercom.call;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;

import intercom.audio.SoundSettings;
import intercom.net.CallState;
import intercom.settings.Account;
import intercom.settings.Profile;
import intercom.settings.Settings;
import java.util.Scanner;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;

/**
 * {@code RepeatCaller SERVER NAME}: for each name on standard input, makes one short call and prints whether sound came
 * back. It spares a long run the start of a program for each call.
 */
public final class RepeatCaller {
    private static final long PATIENCE_NANOS = SECONDS.toNanos(10);

    private RepeatCaller() {}

    public static void main(String[] arguments) {
        Settings settings = Settings.DEFAULT
                .withAccount(Account.DEFAULT.withServer(arguments[0]).withName(arguments[1]))
                .withSound(SoundSettings.NO_DEVICES);
        try (Phone phone = new Phone(Phone.Options.of(Profile.forScript(Profile.defaultFolder(), settings)))) {
            for (Scanner names = new Scanner(System.in, UTF_8); names.hasNextLine(); ) {
                System.out.println(call(phone, names.nextLine()) ? "answered" : "unanswered");
            }
        }
    }

    private static boolean call(Phone phone, String name) {
        CallState before = phone.state().call();
        phone.call(name);
        await(phone, state -> state.call() != before);
        await(phone, state -> hearsSound(state) || state.call() instanceof CallState.Ended);
        boolean answered = hearsSound(phone.state());
        phone.hangUp();
        await(phone, state -> state.call() instanceof CallState.Ended);
        return answered;
    }

    private static boolean hearsSound(PhoneState state) {
        return state.call() instanceof CallState.Connected
                && state.conversation()
                        .flatMap(call -> call.timeline().latest())
                        .filter(sample -> sample.received().payloadKbps() > 0)
                        .isPresent();
    }

    private static void await(Phone phone, Predicate<PhoneState> condition) {
        long startNanos = System.nanoTime();
        while (!condition.test(phone.state()) && System.nanoTime() - startNanos < PATIENCE_NANOS) {
            LockSupport.parkNanos(5_000_000);
        }
    }
}
