package intercom.call.internal.group;

import intercom.signal.ClientMessage;
import intercom.signal.Outcome;
import intercom.signal.RoomRefusal;
import intercom.signal.ServerMessage;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Pairs {@link PaperPhone}s and keeps their rooms, as the protocol's page says that a server does. */
final class PaperServer {
    private static final String TICKET = "00".repeat(16);

    private record Pair(PaperPhone caller, PaperPhone callee) {
        PaperPhone other(PaperPhone one) {
            return one == caller ? callee : caller;
        }
    }

    static final class Seating {
        final String secret;
        final Map<PaperPhone, String> visits = new LinkedHashMap<>();
        boolean listed;

        Seating(ClientMessage.Enter first) {
            secret = first.secret();
            listed = !first.unlisted();
        }
    }

    final Map<String, Seating> rooms = new HashMap<>();
    boolean directoryDown;

    /** As after too many wrong passwords from behind these phones' router. */
    final Set<PaperPhone> throttled = new HashSet<>();

    /** Release 2 does not know that a member returns. */
    private final boolean hidesForReturningMembers;

    private final Map<String, PaperPhone> online = new LinkedHashMap<>();
    private final Map<String, Pair> calls = new LinkedHashMap<>();
    private final Map<String, PaperPhone> resuming = new HashMap<>();

    PaperServer(boolean hidesForReturningMembers) {
        this.hidesForReturningMembers = hidesForReturningMembers;
    }

    private boolean has(PaperPhone phone) {
        return online.containsValue(phone);
    }

    /** What the phone says before it knows of this is lost. */
    void register(PaperPhone phone) {
        phone.toLine.add(() -> {
            if (!phone.online) {
                online.put(phone.name(), phone);
                phone.toServer.clear();
                phone.online = true;
                phone.line.serverFound(phone.nowNanos);
            }
        });
    }

    void restart() {
        for (PaperPhone phone : online.values()) {
            phone.toLine.add(() -> {
                phone.online = false;
                phone.line.serverLost();
            });
        }
        online.clear();
        rooms.clear();
        calls.clear();
        resuming.clear();
    }

    /** As when its network goes. Its calls are forgotten, and their other ends are told. */
    void drop(PaperPhone phone) {
        online.values().remove(phone);
        leave(phone, null);
        Map.copyOf(calls).forEach((id, pair) -> {
            if (pair.caller() == phone || pair.callee() == phone) {
                end(phone, id, Outcome.GONE);
            }
        });
        phone.toLine.add(() -> {
            online.values().remove(phone);
            phone.online = false;
            phone.line.serverLost();
        });
    }

    void serve(PaperPhone from, ClientMessage message) {
        if (!has(from)) {
            return;
        }
        if (message instanceof ClientMessage.Call call) {
            place(from, call);
        } else if (message instanceof ClientMessage.Signal signal && calls.containsKey(signal.id())) {
            tell(calls.get(signal.id()).other(from), new ServerMessage.Signal(signal.id(), signal.data()));
        } else if (message instanceof ClientMessage.Accept accept) {
            connect(accept.id());
        } else if (message instanceof ClientMessage.Decline decline) {
            end(from, decline.id(), decline.reason());
        } else if (message instanceof ClientMessage.HangUp hangUp) {
            end(from, hangUp.id(), Outcome.HANGUP);
        } else if (message instanceof ClientMessage.Resume resume) {
            PaperPhone first = resuming.putIfAbsent(resume.id(), from);
            if (first != null && first != from) {
                calls.put(resume.id(), new Pair(first, from));
                connect(resume.id());
            }
        } else if (message instanceof ClientMessage.Enter enter) {
            enter(from, enter);
        } else if (message instanceof ClientMessage.Leave leave) {
            leave(from, leave.room());
        }
    }

    private void place(PaperPhone caller, ClientMessage.Call call) {
        PaperPhone callee = online.get(call.to());
        boolean together = rooms.values().stream()
                .anyMatch(room -> room.visits.containsKey(caller) && room.visits.containsKey(callee));
        if (directoryDown || callee == null || (call.leg() && !together)) {
            Outcome why = directoryDown ? Outcome.UNAVAILABLE : callee == null ? Outcome.UNKNOWN_NAME : Outcome.GONE;
            tell(caller, new ServerMessage.Ended(call.id(), why, ""));
        } else {
            calls.put(call.id(), new Pair(caller, callee));
            tell(caller, new ServerMessage.Ringing(call.id(), callee.name()));
            tell(
                    callee,
                    new ServerMessage.Incoming(
                            call.id(),
                            caller.name(),
                            call.data(),
                            call.leg(),
                            call.invitation(),
                            true,
                            call.purpose()));
        }
    }

    private void connect(String id) {
        Optional.ofNullable(calls.get(id)).ifPresent(pair -> {
            tell(pair.caller(), new ServerMessage.Accepted(id, TICKET));
            tell(pair.callee(), new ServerMessage.Accepted(id, TICKET));
        });
    }

    private void end(PaperPhone by, String id, Outcome why) {
        resuming.remove(id);
        Optional.ofNullable(calls.remove(id))
                .ifPresent(pair -> tell(pair.other(by), new ServerMessage.Ended(id, why, "")));
    }

    private void enter(PaperPhone phone, ClientMessage.Enter enter) {
        leave(phone, enter.keep() ? enter.room() : null);
        Seating room = rooms.getOrDefault(enter.room(), new Seating(enter));
        boolean guessing = enter.secret() != null && room.secret != null;
        if (directoryDown || (guessing && throttled.contains(phone)) || !Objects.equals(room.secret, enter.secret())) {
            RoomRefusal why = directoryDown
                    ? RoomRefusal.UNAVAILABLE
                    : guessing && throttled.contains(phone) ? RoomRefusal.TOO_OFTEN : RoomRefusal.PASSWORD;
            tell(phone, new ServerMessage.KeptOut(enter.room(), why, ""));
        } else {
            room.listed &= !(hidesForReturningMembers && enter.returning() && enter.unlisted());
            room.visits.put(phone, enter.visit());
            rooms.put(enter.room(), room);
            list(enter.room(), room);
        }
    }

    /** With null, it leaves all. */
    private void leave(PaperPhone phone, String only) {
        rooms.forEach((name, room) -> {
            if ((only == null || only.equals(name)) && room.visits.remove(phone) != null) {
                list(name, room);
            }
        });
        rooms.values().removeIf(room -> room.visits.isEmpty());
    }

    private static void list(String name, Seating room) {
        List<ServerMessage.InRoom.Occupant> members = room.visits.entrySet().stream()
                .map(seat -> new ServerMessage.InRoom.Occupant(seat.getKey().name(), seat.getValue()))
                .toList();
        room.visits
                .keySet()
                .forEach(member ->
                        tell(member, new ServerMessage.InRoom(name, room.listed, room.secret != null, members)));
    }

    private static void tell(PaperPhone phone, ServerMessage message) {
        phone.onLine((line, nowNanos) -> {
            if (phone.online) {
                line.receive(message, nowNanos);
            }
        });
    }
}
