package intercom.call.internal.group;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import intercom.audio.internal.device.Port;
import intercom.call.Admission;
import intercom.call.Admission.Guest;
import intercom.call.Admission.OnChangedKey;
import intercom.call.Phone;
import intercom.net.CallState;
import intercom.net.internal.group.GroupState;
import intercom.net.internal.group.NetworkEvent;
import intercom.net.internal.path.Scope;
import intercom.net.internal.path.SecureLink;
import intercom.secure.Handshake;
import intercom.secure.Identity;
import intercom.secure.PeerKey;
import intercom.settings.Profile;
import intercom.settings.Settings;
import intercom.signal.ClientMessage;
import intercom.signal.Names;
import intercom.signal.Outcome;
import intercom.signal.ServerMessage;
import java.net.InetSocketAddress;
import java.security.GeneralSecurityException;
import java.util.Base64;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Friends, strangers and impostors ring, cancel and hang up while each of a phone's threads stalls at random, and the
 * user clicks on whatever the window last showed. Sound may go only to a key that was approved for that very call.
 */
@Tag("slow")
class InterleavingTest {
    private static final int INTERLEAVINGS = 2000;
    private static final int STEPS = 120;
    private static final int CALLS_IN_EACH = 3;
    private static final String TICKET = "00".repeat(16);

    private record Caller(String name, Identity identity) {
        PeerKey key() {
            return identity.publicKey();
        }
    }

    private static final Caller FRIEND = new Caller("friend", Identity.generate());
    private static final Caller IMPOSTOR = new Caller("Friend", Identity.generate());
    private static final Caller STRANGER = new Caller("stranger", Identity.generate());
    private static final List<Caller> CALLERS = List.of(FRIEND, IMPOSTOR, STRANGER);

    private enum Setup {
        /** A person, who answers the friend automatically. */
        WINDOW,
        /** A script that allows the friend. */
        GUEST_LIST,
        /** A script that refuses changed keys. */
        REFUSING
    }

    private final Set<String> soundReached = ConcurrentHashMap.newKeySet();
    private final LongAdder callsWithSound = new LongAdder();

    @Test
    void soundReachesOnlyKeysThatWereApprovedForThatCall() {
        IntStream.range(0, INTERLEAVINGS).parallel().forEach(seed -> new Story(seed).run());

        assertThat(callsWithSound.sum()).isGreaterThan(INTERLEAVINGS / 4);
        assertThat(soundReached)
                .as("every way to be approved has come up")
                .containsExactlyInAnyOrder(
                        "WINDOW friend",
                        "WINDOW Friend",
                        "WINDOW stranger",
                        "GUEST_LIST friend",
                        "REFUSING friend",
                        "REFUSING stranger");
    }

    /** One call as the server and the user know it, whatever the phone believes. */
    private static final class Attempt {
        final String id;
        final Caller caller;
        final Handshake handshake;
        final boolean outgoing;
        boolean accepted;
        boolean letIn;
        boolean heard;

        Attempt(String id, Caller caller, boolean outgoing) {
            this.id = id;
            this.caller = caller;
            this.outgoing = outgoing;
            handshake = outgoing ? Handshake.callee(caller.identity()) : Handshake.caller(caller.identity());
        }
    }

    private final class Story {
        private final int seed;
        private final Random random;
        private final Setup setup;
        private final PaperPhone phone;
        private final IdentityHashMap<CallState, Attempt> attemptOf = new IdentityHashMap<>();
        private final Map<String, Attempt> attempts = new HashMap<>();
        private final Set<Caller> trustedByUser = new HashSet<>();
        private Attempt onServer;
        private Attempt onLine;
        private CallState inWindow = new CallState.Idle();
        private boolean dialledStranger;

        Story(int seed) {
            this.seed = seed;
            random = new Random(new SplittableRandom(seed).nextLong());
            setup = pick(List.of(Setup.values()));
            Profile profile = Profile.temporary(Settings.DEFAULT);
            profile.addressBook()
                    .update(
                            PaperPhone.SERVER,
                            contacts -> contacts.withKey("friend", FRIEND.key()).withAutoAnswer("friend", true));
            Phone.Options options = Phone.Options.of(profile);
            phone = new LonePhone(
                    switch (setup) {
                        case WINDOW -> options.withAdmission(Admission.ASK_FIRST);
                        case GUEST_LIST ->
                            options.withAnswerAll()
                                    .withAdmission(new Admission(
                                            OnChangedKey.WARN, List.of(new Guest("friend", Optional.empty()))));
                        case REFUSING ->
                            options.withAnswerAll().withAdmission(new Admission(OnChangedKey.REFUSE, List.of()));
                    });
        }

        /** Its links find a path as soon as they look for one. */
        private final class LonePhone extends PaperPhone {
            LonePhone(Phone.Options options) {
                super("me", options.profile().identity(), options);
            }

            @Override
            void published(NetworkEvent event) {
                if (event instanceof GroupState group) {
                    attemptOf.putIfAbsent(group.peers().get(0).call(), onLine);
                }
            }

            @Override
            void soundSent(CallState.Connected call) {
                check(attemptOf.get(call), call.key());
            }

            @Override
            public SecureLink openLink(Handshake.Session session, SecureLink.Owner owner, long atNanos) {
                Port port = new Port(address(1)) {
                    private boolean searching;

                    @Override
                    public void send(byte[] datagram, int length, InetSocketAddress target) {
                        if (!searching) {
                            searching = true;
                            owner.connected();
                        }
                    }
                };
                return new SecureLink(session, port, Scope.NETWORK, owner, atNanos);
            }
        }

        void run() {
            // Each of the four queues stalls in its own spells.
            boolean[] stalled = new boolean[4];
            for (int step = 0; step < STEPS; step++) {
                for (int i = 0; i < stalled.length; i++) {
                    stalled[i] ^= random.nextInt(stalled[i] ? 8 : 20) == 0;
                }
                disturb();
                if (!stalled[0] && !phone.toServer.isEmpty()) {
                    serve(phone.toServer.remove());
                }
                if (!stalled[1] && !phone.toLine.isEmpty()) {
                    phone.toLine.remove().run();
                }
                if (!stalled[2] && (!phone.toPhone.isEmpty() || phone.groups.hasChanges())) {
                    phone.nowNanos += SECONDS.toNanos(1);
                    phone.runPhone();
                    phone.speak();
                }
                if (!stalled[3] && !phone.toWindow.isEmpty()) {
                    phone.toWindow
                            .remove()
                            .forEach(group -> inWindow = group.members().get(0).call());
                }
            }
            if (setup != Setup.WINDOW && !dialledStranger) {
                assertThat(phone.gate.contacts().people())
                        .as("trusted unattended, seed %d", seed)
                        .containsOnlyKeys("friend");
            }
        }

        private void check(Attempt attempt, PeerKey key) {
            Caller caller = attempt.caller;
            boolean wanted = attempt.outgoing || attempt.accepted;
            boolean approved =
                    switch (setup) {
                        case WINDOW ->
                            caller.equals(FRIEND)
                                    || (wanted
                                            && (caller.equals(STRANGER)
                                                    || attempt.letIn
                                                    || trustedByUser.contains(caller)));
                        case GUEST_LIST -> caller.equals(FRIEND);
                        case REFUSING -> !caller.equals(IMPOSTOR);
                    };
            assertThat(key).isEqualTo(caller.key());
            assertThat(approved)
                    .as("sound for %s in %s, seed %d", caller.name(), setup, seed)
                    .isTrue();
            soundReached.add(setup + " " + caller.name());
            callsWithSound.add(attempt.heard ? 0 : 1);
            attempt.heard = true;
        }

        private void disturb() {
            int dice = random.nextInt(40);
            if (dice < 16 && onServer == null && attempts.size() < CALLS_IN_EACH) {
                ringOrDial(pick(CALLERS), dice < 4);
            } else if (dice >= 38 && onServer != null) {
                tell(new ServerMessage.Ended(onServer.id, pick(List.of(Outcome.CANCELLED, Outcome.HANGUP)), ""));
                onServer = null;
            } else if (dice == 37 && random.nextBoolean()) {
                phone.toLine.add(random.nextBoolean() ? phone.line::hangUp : phone.line::serverLost);
                onServer = null;
            } else if (dice >= 16 && dice < 24 && setup == Setup.WINDOW) {
                click(inWindow, attemptOf.get(inWindow));
            }
        }

        private void ringOrDial(Caller caller, boolean dial) {
            if (dial) {
                dialledStranger |= caller.equals(STRANGER);
                phone.toLine.add(() -> dial(caller));
            } else {
                Attempt attempt = begin(new Attempt("call" + attempts.size(), caller, false));
                String opening = encode(attempt.handshake.open());
                phone.toLine.add(() -> {
                    onLine = phone.line.isBusy() ? onLine : attempt;
                    // A call that crosses ours to the same name counts as ours.
                    attempt.accepted =
                            phone.line.isBusy() && onLine.outgoing && Names.same(onLine.caller.name(), caller.name());
                    phone.line.receive(new ServerMessage.Incoming(attempt.id, caller.name(), opening), phone.nowNanos);
                    onLine = attempt.accepted && !declined(attempt) ? attempt : onLine;
                });
            }
        }

        private boolean declined(Attempt attempt) {
            return phone.toServer.contains(new ClientMessage.Decline(attempt.id, Outcome.BUSY));
        }

        /** Whoever holds the name answers, which may be the impostor. */
        private void dial(Caller callee) {
            if (!phone.line.isBusy()) {
                phone.line.dial(callee.name(), phone.nowNanos);
                ClientMessage.Call call =
                        (ClientMessage.Call) List.copyOf(phone.toServer).get(phone.toServer.size() - 1);
                onLine = begin(new Attempt(call.id(), callee, true));
            }
        }

        private Attempt begin(Attempt attempt) {
            attempts.put(attempt.id, attempt);
            onServer = attempt;
            return attempt;
        }

        private void click(CallState shown, Attempt attempt) {
            if (shown instanceof CallState.Incoming call) {
                attempt.accepted = true;
                phone.toPhone.add(() -> phone.onLine((line, nowNanos) -> line.accept(call, nowNanos)));
            } else if (shown instanceof CallState.Connected call && random.nextInt(4) == 0) {
                attempt.letIn = true;
                phone.toPhone.add(() -> phone.groups.letInOnce(call));
            } else if (shown instanceof CallState.Connected call && random.nextInt(8) == 0) {
                trustedByUser.add(attempt.caller);
                phone.toPhone.add(() -> phone.gate.trust(call));
            }
        }

        private void serve(ClientMessage message) {
            if (message instanceof ClientMessage.Call call) {
                shakeHands(attempts.get(call.id()), call.data());
            } else if (message instanceof ClientMessage.Signal signal) {
                shakeHands(attempts.get(signal.id()), signal.data());
            } else if (message instanceof ClientMessage.Accept accept) {
                tell(new ServerMessage.Accepted(accept.id(), TICKET));
            } else if (message instanceof ClientMessage.HangUp || message instanceof ClientMessage.Decline) {
                onServer = null;
            }
        }

        private void shakeHands(Attempt attempt, String data) {
            if (attempt.handshake.session().isPresent()) {
                return;
            }
            try {
                attempt.handshake
                        .advance(Base64.getDecoder().decode(data))
                        .ifPresent(reply -> tell(new ServerMessage.Signal(attempt.id, encode(reply))));
            } catch (GeneralSecurityException e) {
                throw new AssertionError(e);
            }
            // The server may claim that a call is accepted although nobody did.
            if (attempt.handshake.session().isPresent() && (attempt.outgoing || random.nextInt(4) == 0)) {
                tell(new ServerMessage.Accepted(attempt.id, TICKET));
            }
        }

        private void tell(ServerMessage message) {
            phone.toLine.add(() -> phone.line.receive(message, phone.nowNanos));
        }

        private <T> T pick(List<T> options) {
            return options.get(random.nextInt(options.size()));
        }
    }

    private static String encode(byte[] data) {
        return Base64.getEncoder().encodeToString(data);
    }
}
