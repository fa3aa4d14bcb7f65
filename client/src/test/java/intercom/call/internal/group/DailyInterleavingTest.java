package intercom.call.internal.group;

import static org.assertj.core.api.Assertions.assertThat;

import intercom.call.Admission.OnChangedKey;
import intercom.call.Room;
import intercom.call.internal.control.Duties;
import intercom.call.internal.control.GroupView;
import intercom.call.internal.control.Which;
import intercom.call.internal.group.PaperTown.Resident;
import intercom.net.CallState;
import intercom.net.internal.group.Job;
import intercom.net.internal.group.RoomKey;
import intercom.signal.Outcome;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/**
 * Five phones hold several rooms, press keys, announce, monitor, call and lose their network at random, while their threads
 * stall and keys have changed. {@link PaperTown} watches every datagram, and in the end everybody is heard just where they should be.
 */
@Tag("slow")
class DailyInterleavingTest {
    private static final int STORIES = 100;
    private static final int STEPS = 900;
    private static final List<String> NAMES = List.of("ann", "bob", "cyd", "dan", "eve");
    private static final List<RoomKey> ROOMS = List.of(
            new RoomKey("stage", null, false),
            new RoomKey("cameras", null, true),
            new RoomKey("vault", "sesame", false));

    @Test
    void nothingReachesAKeyThatWasNotApproved() {
        Set<String> seen = IntStream.range(0, STORIES)
                .parallel()
                .mapToObj(DailyInterleavingTest::play)
                .flatMap(Set::stream)
                .collect(Collectors.toSet());

        assertThat(seen)
                .as("what has come up")
                .contains(
                        "sound while ANNOUNCING",
                        "sound while MONITORED",
                        "sound while MONITORING",
                        "sound while TALK",
                        "sound once")
                .contains(
                        "shared leg",
                        "withheld",
                        "PLAYED_BY",
                        "NOT_PLAYED_BY",
                        "TEXT",
                        "STATION_LOST",
                        "TALKS_ASIDE",
                        "RECONNECTING");
    }

    private static Set<String> play(int seed) {
        try {
            return new Story(seed).run();
        } catch (AssertionError | RuntimeException e) {
            throw new AssertionError("seed " + seed + ": " + e.getMessage(), e);
        }
    }

    private static final class Story {
        private final Random random;
        private final PaperTown town;

        /** Joining ends a call, so in some stories people seldom join or hang up, and lose their network more often. */
        private final boolean longCalls;

        private final boolean[] stalled = new boolean[4 * NAMES.size()];

        /** The monitors that a window's user has said yes to, by that window's name and the group's id. */
        private final Set<String> monitorsAccepted = new HashSet<>();

        Story(int seed) {
            random = new Random(new SplittableRandom(seed).nextLong());
            longCalls = seed % 4 == 0;
            town = new PaperTown(new PaperServer(true), random);
            for (String name : NAMES) {
                boolean station = name.compareTo("dan") >= 0;
                OnChangedKey rule = station || random.nextInt(4) == 0 ? OnChangedKey.REFUSE : OnChangedKey.HOLD;
                town.add(
                                name,
                                station,
                                rule,
                                NAMES.stream()
                                        .filter(other -> random.nextInt(6) == 0)
                                        .toArray(String[]::new))
                        .take(station ? PaperStory.OF_STATION : Duties.OF_WINDOW);
            }
        }

        Set<String> run() {
            for (int step = 0; step < STEPS; step++) {
                for (int i = 0; i < stalled.length; i++) {
                    stalled[i] ^= random.nextInt(stalled[i] ? 6 : 40) == 0;
                }
                upsetNetwork();
                town.residents.stream().filter(phone -> !phone.station).forEach(this::use);
                town.step(queue -> stalled[queue]);
                town.residents.forEach(this::checkMonitors);
            }
            for (Resident phone : town.residents) {
                if (phone.isCutOff()) {
                    phone.cutOff(false);
                }
                town.server.register(phone);
                phone.toPhone.add(() -> phone.groups.controls().endAnnouncement());
                phone.toPhone.add(() -> phone.groups.controls().endAside());
            }
            town.run(26_000);
            town.residents.forEach(this::checkRooms);
            town.residents.forEach(phone ->
                    phone.news.forEach(news -> town.seen.add(news.code().name())));
            return town.seen;
        }

        private void checkMonitors(Resident phone) {
            for (GroupView monitor : phone.groups(Job.MONITORED)) {
                assertThat(phone.station
                                || !monitor.underWay()
                                || monitorsAccepted.contains(phone.name() + monitor.id()))
                        .as("%s has agreed to be monitored", phone.name())
                        .isTrue();
            }
        }

        private void checkRooms(Resident phone) {
            Set<String> entitled = new HashSet<>();
            Set<String> owed = new HashSet<>();
            Map<String, CallState> legs = new HashMap<>();
            for (GroupView group :
                    phone.window.stream().filter(view -> !view.isOver()).toList()) {
                boolean joined = group.network()
                        .room()
                        .filter(stay -> !stay.grewFromCall())
                        .isPresent();
                if (!joined && group.talking()) {
                    group.members().forEach(member -> entitled.add(member.name()));
                }
                for (Resident peer : town.residents) {
                    if (joined
                            && peer != phone
                            && peer.groups(Job.TALK).stream()
                                    .anyMatch(theirs -> theirs.name().equals(group.name()))) {
                        checkMember(phone, group, peer, legs, entitled, owed);
                    }
                }
            }
            assertThat(town.hearersOf(phone))
                    .as("who hears %s", phone.name())
                    .containsAll(owed)
                    .isSubsetOf(entitled);
        }

        private void checkMember(
                Resident phone,
                GroupView room,
                Resident peer,
                Map<String, CallState> legs,
                Set<String> entitled,
                Set<String> owed) {
            if (room.key().isOn()) {
                entitled.add(peer.name());
            }
            if (!phone.doubts(peer.name()) && !peer.doubts(phone.name())) {
                CallState leg = room.member(peer.name()).orElseThrow().call();
                assertThat(leg)
                        .as("the leg from %s to %s in %s", phone.name(), peer.name(), room.name())
                        .isInstanceOf(CallState.Connected.class);
                Optional.ofNullable(legs.put(peer.name(), leg)).ifPresent(inOtherRoom -> {
                    assertThat(leg).isSameAs(inOtherRoom);
                    town.seen.add("shared leg");
                });
                if (room.key().isOn()) {
                    owed.add(peer.name());
                }
            }
        }

        private void upsetNetwork() {
            int dice = random.nextInt(900);
            Resident phone = pick(town.residents);
            if (dice == 0) {
                town.server.restart();
            } else if (dice < (longCalls ? 6 : 3)) {
                phone.cutOff(!phone.isCutOff());
            } else if (dice > 700 && !phone.isCutOff()) {
                town.server.register(phone);
            }
        }

        private void use(Resident phone) {
            int dice = longCalls && random.nextInt(16) > 0 ? random.nextInt(8, 700) : random.nextInt(700);
            String name = pick(NAMES);
            RoomKey room = pick(ROOMS);
            boolean on = random.nextBoolean();
            GroupControls controls = phone.groups.controls();
            if (dice < 6) {
                phone.leave((calls, nowNanos) -> calls.joinBeside(room, nowNanos));
            } else if (dice < 8 && !phone.window.isEmpty()) {
                long id = pick(phone.window).id();
                phone.leave((calls, nowNanos) -> calls.hangUp(id));
            } else if (dice < 12) {
                phone.onLine((calls, nowNanos) -> calls.dial(name, nowNanos));
            } else if (dice == 12) {
                phone.onLine((calls, nowNanos) -> calls.side().announce(NAMES, nowNanos));
            } else if (dice == 13) {
                phone.onLine((calls, nowNanos) -> calls.side().monitor(name, nowNanos));
            } else if (dice < 24) {
                phone.toPhone.add(() -> controls.latch(Which.named(dice < 21 ? room.name() : name), on));
            } else if (dice < 27) {
                phone.toPhone.add(() -> controls.talkAside(name));
            } else if (dice < 30) {
                phone.toPhone.add(() -> controls.remark(Which.ALL, on ? "go" : "", phone.nowNanos));
            } else if (dice < 38) {
                phone.toPhone.add(on ? controls::endAside : controls::endAnnouncement);
            } else if (dice < 80) {
                phone.window.forEach(group -> group.members().forEach(member -> click(phone, group, member)));
            }
        }

        private void click(Resident phone, GroupView group, Room.Member member) {
            int dice = random.nextInt(20);
            if (member.call() instanceof CallState.Incoming call && group.rings() && dice < 12) {
                monitorsAccepted.add(phone.name() + group.id());
                phone.onLine((calls, nowNanos) -> calls.accept(call, nowNanos));
            } else if (member.call() instanceof CallState.Incoming call && group.rings()) {
                phone.onLine((calls, nowNanos) -> calls.decline(call, Outcome.DECLINED));
            } else if (member.call() instanceof CallState.Connected call
                    && member.standing() == Room.Standing.WITHHELD) {
                town.seen.add("withheld");
                if (dice == 0) {
                    phone.letInOnce(call);
                }
            }
        }

        private <T> T pick(List<T> options) {
            return options.get(random.nextInt(options.size()));
        }
    }
}
