package intercom.call.internal.group;

import static org.assertj.core.api.Assertions.assertThat;

import intercom.call.Admission.OnChangedKey;
import intercom.call.Room;
import intercom.call.internal.control.GroupView;
import intercom.call.internal.group.PaperTown.Resident;
import intercom.net.CallState;
import intercom.net.internal.group.GroupState;
import intercom.net.internal.group.RoomKey;
import intercom.signal.Outcome;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * Five phones call, add, join, wait and leave at random while their threads stall, keys have changed, the server restarts
 * and its directory fails. {@link PaperTown} watches every datagram and every state.
 */
class RoomInterleavingTest {
    private static final int STORIES = 200;
    private static final int STEPS = 700;
    private static final List<String> NAMES = List.of("ann", "bob", "cyd", "dan", "eve");
    private static final List<RoomKey> ROOMS = List.of(
            new RoomKey("den", null, true),
            new RoomKey("den", null, false),
            new RoomKey("vault", "sesame", false),
            new RoomKey("vault", null, false));

    @Test
    void nothingLeaksNoRoomOpensUpAndNoRefusalEndsALeg() {
        Set<String> seen = IntStream.range(0, STORIES)
                .parallel()
                .mapToObj(RoomInterleavingTest::play)
                .flatMap(Set::stream)
                .collect(Collectors.toSet());
        assertThat(seen)
                .as("what has come up")
                .contains(
                        "sound",
                        "sound once",
                        "ADDRESSES once",
                        "CONTROL",
                        "a direct datagram",
                        "moved",
                        "deserted",
                        "caller added",
                        "caller taken")
                .contains("CALL_GOES_ON", "CANNOT_ADD", "KEPT_OUT", "ROOM_STAYS_LISTED", "ROOM_REOPENED_LISTED");
    }

    private static Set<String> play(int seed) {
        try {
            return new Story(seed).run();
        } catch (AssertionError | RuntimeException e) {
            throw new AssertionError("seed " + seed, e);
        }
    }

    private static final class Story {
        private final Random random;
        private final PaperTown town;
        private final PaperServer server;
        private final boolean[] stalled = new boolean[4 * NAMES.size()];

        Story(int seed) {
            random = new Random(new SplittableRandom(seed).nextLong());
            server = new PaperServer(random.nextBoolean());
            town = new PaperTown(server, random);
            for (String name : NAMES) {
                boolean station = name.compareTo("dan") >= 0;
                OnChangedKey rule = station || random.nextInt(4) == 0 ? OnChangedKey.REFUSE : OnChangedKey.HOLD;
                town.add(
                        name,
                        station,
                        rule,
                        NAMES.stream().filter(other -> random.nextInt(7) == 0).toArray(String[]::new));
            }
        }

        Set<String> run() {
            if (random.nextInt(4) == 0) {
                town.residents
                        .subList(0, 2)
                        .forEach(phone -> phone.leave((calls, nowNanos) -> calls.join(ROOMS.get(0), nowNanos)));
            }
            for (int step = 0; step < STEPS; step++) {
                for (int i = 0; i < stalled.length; i++) {
                    stalled[i] ^= random.nextInt(stalled[i] ? 6 : 40) == 0;
                }
                upsetServer();
                town.residents.stream().filter(phone -> !phone.station).forEach(this::use);
                town.step(queue -> stalled[queue]);
            }
            server.directoryDown = false;
            server.throttled.clear();
            town.residents.forEach(server::register);
            town.run(7000);
            town.residents.forEach(this::checkOneRoom);
            return town.seen;
        }

        /** Whoever has a leg that both ends admit ends up in one room with its peer, if both rooms grew from calls. */
        private void checkOneRoom(Resident phone) {
            for (Resident peer : town.residents) {
                boolean admitted = phone.connected().contains(peer.name())
                        && !phone.doubts(peer.name())
                        && !peer.doubts(phone.name());
                if (admitted && adHocRoom(phone).isPresent() && adHocRoom(peer).isPresent()) {
                    assertThat(adHocRoom(phone))
                            .as("the rooms of %s and %s", phone.name(), peer.name())
                            .isEqualTo(adHocRoom(peer));
                }
            }
        }

        private static Optional<RoomKey> adHocRoom(Resident phone) {
            return phone.stay().map(GroupState.Stay::key).filter(RoomKey::isAdHoc);
        }

        private void upsetServer() {
            int dice = random.nextInt(400);
            if (dice == 0) {
                server.restart();
                if (random.nextBoolean()) {
                    // Somebody who never knew that the room was unlisted opens it before its members are back.
                    Resident early = town.residents.get(2);
                    server.register(early);
                    early.leave((calls, nowNanos) -> calls.join(ROOMS.get(1), nowNanos));
                }
            } else if (dice == 1 || (dice < 8 && server.directoryDown)) {
                server.directoryDown ^= true;
            } else if (dice == 8) {
                server.throttled.add(pick(town.residents));
            } else if (dice > 300) {
                server.register(pick(town.residents));
            }
        }

        private void use(Resident phone) {
            int dice = random.nextInt(600);
            String name = pick(NAMES);
            RoomKey room = pick(ROOMS);
            if (dice < 8) {
                phone.onLine((calls, nowNanos) -> calls.dial(name, nowNanos));
            } else if (dice < 12) {
                // So that both ends of a call add at once.
                town.residents.stream()
                        .filter(other -> other == phone
                                || (!other.station && phone.connected().contains(other.name())))
                        .forEach(this::addSomebody);
            } else if (dice < 15) {
                addSomebody(phone);
            } else if (dice == 15) {
                phone.leave((calls, nowNanos) -> calls.join(room, nowNanos));
            } else if (dice == 16) {
                phone.leave((calls, nowNanos) -> calls.hangUp());
            } else if (dice < 80) {
                phone.window.forEach(group -> group.members().forEach(member -> click(phone, group, member)));
            }
        }

        private void addSomebody(Resident phone) {
            String name = pick(NAMES);
            phone.onLine((calls, nowNanos) -> calls.addPerson(name, nowNanos));
        }

        private void click(Resident phone, GroupView group, Room.Member member) {
            int dice = random.nextInt(20);
            if (member.call() instanceof CallState.Incoming call && group.rings()) {
                if (!group.network().waiting()) {
                    phone.onLine((calls, nowNanos) -> calls.accept(call, nowNanos));
                } else if (dice < 12) {
                    town.seen.add("caller added");
                    phone.onLine((calls, nowNanos) -> calls.addCaller(call, nowNanos));
                } else if (dice < 16) {
                    town.seen.add("caller taken");
                    phone.leave((calls, nowNanos) -> calls.switchTo(call, nowNanos));
                } else {
                    phone.onLine((calls, nowNanos) -> calls.decline(call, Outcome.DECLINED));
                }
            } else if (member.call() instanceof CallState.Connected call
                    && member.standing() == Room.Standing.WITHHELD
                    && dice < 2) {
                if (dice == 0) {
                    phone.trust(call);
                } else {
                    phone.letInOnce(call);
                }
            }
        }

        private <T> T pick(List<T> options) {
            return options.get(random.nextInt(options.size()));
        }
    }
}
