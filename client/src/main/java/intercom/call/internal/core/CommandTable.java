package intercom.call.internal.core;

import static java.util.Objects.requireNonNull;

import intercom.call.Phone;
import intercom.call.PhoneState;
import intercom.call.Room;
import intercom.call.internal.control.Command;
import intercom.call.internal.control.GroupView;
import intercom.call.internal.control.JobView;
import intercom.call.internal.control.Result;
import intercom.call.internal.group.AdmissionGate;
import intercom.call.internal.group.GroupControls;
import intercom.call.internal.group.GroupNews;
import intercom.call.internal.group.Groups;
import intercom.call.internal.server.Invitations;
import intercom.call.internal.sound.CallSound;
import intercom.internal.message.Message;
import intercom.internal.message.MessageCode;
import intercom.net.CallState;
import intercom.net.Invitation;
import intercom.net.internal.calling.CallLine;
import intercom.net.internal.group.Remark;
import intercom.settings.CallLog;
import intercom.settings.Profile;
import intercom.signal.Names;
import intercom.signal.Outcome;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** What each {@link Command} does. Only for the phone's thread. */
final class CommandTable {
    /** Something to do on the line, which may refuse. */
    private interface Request<C> {
        Optional<Message> run(C command, CallLine calls, long nowNanos);
    }

    /** Something to do on the line, which does nothing if it does not fit. */
    private interface Order<C> {
        void run(C command, CallLine calls, long nowNanos);
    }

    private final Switchboard board;
    private final Executor thread;
    private final Map<Class<?>, BiConsumer<Command, Consumer<Result>>> handlers = new HashMap<>();

    CommandTable(Switchboard board, Executor thread) {
        this.board = board;
        this.thread = thread;
        addCalls();
        addSideCalls(board.groups().controls());
        addKeys(board.groups().controls());
        addMembers(board.groups(), board.gate());
        addStored(board.profile());
        addSound(board.sound());
    }

    /** {@code reply} is called on the phone's thread, now or later. */
    void run(Command command, Consumer<Result> reply) {
        try {
            requireNonNull(handlers.get(command.getClass())).accept(command, reply);
        } catch (IllegalArgumentException e) {
            reply.accept(new Result.Refused(MessageCode.BAD_VALUE.with(e.getMessage())));
        } catch (RuntimeException fault) {
            reply.accept(new Result.Refused(MessageCode.FAULT.with()));
            throw fault;
        }
    }

    Set<Class<?>> known() {
        return handlers.keySet();
    }

    private void addCalls() {
        request(Command.Call.class, (call, calls, nowNanos) -> calls.dial(call.peer(), nowNanos));
        order(Command.Accept.class, (accept, calls, nowNanos) -> calls.accept(accept.call(), nowNanos));
        order(Command.Decline.class, (decline, calls, nowNanos) -> calls.decline(decline.call(), Outcome.DECLINED));
        order(Command.SwitchTo.class, (second, calls, nowNanos) -> calls.switchTo(second.call(), nowNanos));
        request(Command.AddCaller.class, (second, calls, nowNanos) -> calls.addCaller(second.call(), nowNanos));
        handle(Command.Respond.class, this::respond);
        request(Command.Add.class, (add, calls, nowNanos) -> calls.addPerson(add.name(), nowNanos));
        order(Command.CancelAdding.class, (cancel, calls, nowNanos) -> calls.cancelInvitation(cancel.name()));
        order(Command.Join.class, (join, calls, nowNanos) -> calls.join(join.room(), nowNanos));
        request(
                Command.JoinBeside.class,
                (join, calls, nowNanos) -> calls.joinBeside(join.room(), nowNanos),
                join -> board.groups().controls().takeSeat(join.room().name(), join.role(), join.talking()));
        handle(Command.Leave.class, this::leave);
        handle(Command.Select.class, this::select);
        act(Command.TakeDuties.class, take -> board.take(take.duties()));
        order(Command.HangUp.class, (hangUp, calls, nowNanos) -> calls.hangUp());
        act(Command.Follow.class, follow -> board.follow(follow.invitation(), follow.password()));
        answer(Command.Invite.class, invite -> invitation(board.state()));
        act(Command.Reconnect.class, reconnect -> board.reconnect());
        act(Command.Search.class, search -> board.search(search.text()));
    }

    private void addSideCalls(GroupControls controls) {
        // Receivers would chime, and then wait for a speaker that is still starting.
        handle(Command.Announce.class, (announce, reply) -> board.whenWarm(() -> announce(announce, reply)));
        // By way of the line, so that it finds the announcement however briefly its key was down.
        handle(
                Command.EndAnnouncement.class,
                (end, reply) -> board.whenWarm(() -> onLine(
                        end, (same, calls, nowNanos) -> Optional.empty(), same -> controls.endAnnouncement(), reply)));
        request(
                Command.Monitor.class,
                (monitor, calls, nowNanos) -> JobView.Monitor.checkThreshold(monitor.thresholdDb())
                        .or(() -> calls.side().monitor(monitor.station(), nowNanos)),
                monitor -> controls.takeWatch(monitor.station(), monitor.thresholdDb(), monitor.talking()));
        answer(Command.Threshold.class, set -> Result.unless(controls.setThreshold(set.station(), set.db())));
        answer(Command.Acknowledge.class, seen -> Result.unless(controls.acknowledge(seen.station())));
    }

    private void addKeys(GroupControls controls) {
        answer(Command.Talk.class, talk -> Result.unless(controls.latch(talk.group(), talk.on())));
        answer(Command.Hold.class, hold -> Result.unless(controls.hold(hold.group(), hold.down())));
        answer(Command.TalkAside.class, aside -> Result.unless(controls.talkAside(aside.member())));
        answer(Command.Reply.class, reply -> Result.unless(controls.reply()));
        act(Command.EndAside.class, end -> controls.endAside());
        answer(Command.Level.class, level -> Result.unless(controls.setLevel(level.group(), level.level())));
        answer(Command.Mix.class, mix -> Result.unless(controls.changeMix(mix.member(), mix.change())));
        answer(Command.CallLight.class, light -> controls.remark(light.group(), "", System.nanoTime()));
        answer(
                Command.Say.class,
                say -> new Remark("", say.text()).isCallLight()
                        ? new Result.Refused(MessageCode.NO_TEXT.with())
                        : controls.remark(say.group(), say.text(), System.nanoTime()));
    }

    private void addMembers(Groups groups, AdmissionGate gate) {
        answer(Command.Who.class, who -> members());

        act(Command.Trust.class, trust -> gate.trust(trust.call()));
        answer(Command.TrustMember.class, trust -> withLegOf(trust.name(), gate::trust));
        answer(
                Command.LetMemberInOnce.class,
                once -> withLegOf(once.name(), leg -> {
                    if (leg instanceof CallState.Connected connected) {
                        groups.letInOnce(connected);
                    }
                }));
        act(Command.LetInOnce.class, once -> groups.letInOnce(once.call()));
        act(Command.ChangeContacts.class, contacts -> gate.updateContacts(contacts.change()));
    }

    private void addStored(Profile profile) {
        act(Command.ChangeSettings.class, settings -> profile.settings().update(settings.change()));
        act(Command.KeepRoutines.class, keep -> board.keep(keep.routines()));
        act(Command.ClearCallLog.class, clear -> profile.calls().update(calls -> CallLog.EMPTY));
        act(Command.SeeMissedCalls.class, seen -> profile.calls().update(calls -> calls.afterSeeing(seen.count())));
        act(
                Command.ForgetDelay.class,
                forget -> profile.devices().update(notes -> notes.forgetRoundTrip(forget.devices())));
        act(Command.Dismiss.class, dismiss -> board.notices().dismiss(dismiss.notice()));
        act(Command.DismissAll.class, all -> board.notices().shown().forEach(board.notices()::dismiss));
    }

    private void addSound(CallSound sound) {
        act(Command.ChimeAtOpening.class, chime -> sound.chimeWhenMicrophoneOpens());
        act(Command.Mute.class, mute -> sound.mute(mute.on()));
        act(Command.PushToTalk.class, key -> sound.pushToTalk(key.held()));
        act(Command.Impair.class, impair -> sound.impair(impair.impairment()));
        act(Command.PlayFile.class, play -> sound.files().playFile(play.file()));
        act(Command.StopPlaying.class, stop -> sound.stopPlaying());
        handlers.put(
                Command.UsePlayer.class, (use, reply) -> sound.player().run(((Command.UsePlayer) use).action(), reply));
        act(Command.StartRecording.class, sound.files()::record);
        act(Command.StopRecording.class, stop -> sound.files().stopRecording());
        act(Command.RefreshDevices.class, refresh -> sound.devices().refreshNames());
        act(Command.MonitorMicrophone.class, monitor -> sound.monitorMicrophone(monitor.on()));
        act(Command.PlayTestSound.class, test -> sound.tones().playTestSound());
        act(Command.PlayLocally.class, local -> sound.tones().playLocally(local.sound()));
        act(Command.MeasureDevices.class, measure -> sound.measureDevices());
    }

    private void respond(Command.Respond respond, Consumer<Result> reply) {
        String name = respond.caller();
        List<GroupView> ringing = board.groups().views().stream()
                .filter(group -> group.caller()
                        .filter(call -> name.isEmpty() || Names.same(call.peer(), name))
                        .isPresent())
                .toList();
        if (ringing.isEmpty() || (name.isEmpty() && ringing.size() > 1)) {
            reply.accept(new Result.Refused(
                    (ringing.isEmpty() ? MessageCode.NOBODY_RINGS : MessageCode.SEVERAL_RING).with()));
            return;
        }
        CallState.Incoming call = ringing.get(0).caller().orElseThrow();
        if (respond.how() == Command.Respond.How.ACCEPT
                && ringing.get(0).network().waiting()) {
            reply.accept(new Result.Refused(MessageCode.CALLER_WAITS.with(call.peer())));
            return;
        }
        run(
                switch (respond.how()) {
                    case ACCEPT -> new Command.Accept(call);
                    case DECLINE -> new Command.Decline(call);
                    case SWITCH -> new Command.SwitchTo(call);
                },
                reply);
    }

    private void select(Command.Select select, Consumer<Result> reply) {
        GroupControls controls = board.groups().controls();
        Optional<Message> missing = controls.missing(select.room());
        long id = missing.isPresent() ? -1 : controls.idsOf(select.room()).get(0);
        onLine(
                select,
                (unused, calls, nowNanos) -> missing.or(() -> calls.select(id)),
                unused -> board.groups().select(id),
                reply);
    }

    private void leave(Command.Leave leave, Consumer<Result> reply) {
        GroupControls controls = board.groups().controls();
        List<Long> ids = controls.idsOf(leave.group());
        Optional<Message> missing = controls.missing(leave.group());
        onLine(
                leave,
                (unused, calls, nowNanos) -> {
                    ids.forEach(calls::hangUp);
                    return missing;
                },
                unused -> {},
                reply);
    }

    private void announce(Command.Announce announce, Consumer<Result> reply) {
        List<String> names = announce.names().isEmpty()
                ? board.state().presence().roster().names().stream()
                        .filter(name -> !name.equals(Phone.ECHO))
                        .toList()
                : announce.names();
        Optional<Message> obstacle = board.obstacleToAnnouncing();
        onLine(
                announce,
                (unused, calls, nowNanos) -> obstacle.or(() -> calls.side().announce(names, nowNanos)),
                unused -> {},
                reply);
    }

    private static Result invitation(PhoneState state) {
        Invitation invitation = state.invitation()
                .orElseGet(() -> Invitations.to(state, state.presence().server()));
        return new Result.Done(List.of(MessageCode.INVITATION.with(invitation)));
    }

    private Result members() {
        List<Message> lines = GroupNews.members(present().toList());
        return lines.isEmpty() ? new Result.Refused(MessageCode.NO_GROUP.with()) : new Result.Done(lines);
    }

    /** A line names nobody only in a call. In a room, somebody else may have taken the place of the one who was meant. */
    private Result withLegOf(String name, Consumer<CallState> action) {
        Optional<Room.Member> member = present()
                .flatMap(group ->
                        name.isEmpty() && !group.hasRoom() ? group.members().stream() : group.member(name).stream())
                .findFirst();
        member.ifPresent(found -> action.accept(found.call()));
        Message why = name.isEmpty() ? MessageCode.WHOSE_KEY.with() : MessageCode.NO_SUCH_MEMBER.with(name);
        return member.isPresent() ? Result.DONE : new Result.Refused(why);
    }

    private Stream<GroupView> present() {
        return board.groups().views().stream()
                .filter(group -> !group.isOver() && !group.network().waiting());
    }

    private <C extends Command> void act(Class<C> type, Consumer<C> action) {
        answer(type, command -> {
            action.accept(command);
            return Result.DONE;
        });
    }

    private <C extends Command> void answer(Class<C> type, Function<C, Result> answer) {
        handle(type, (command, reply) -> reply.accept(answer.apply(command)));
    }

    private <C extends Command> void handle(Class<C> type, BiConsumer<C, Consumer<Result>> handler) {
        handlers.put(type, (command, reply) -> handler.accept(type.cast(command), reply));
    }

    private <C extends Command> void order(Class<C> type, Order<C> order) {
        request(type, (command, calls, nowNanos) -> {
            order.run(command, calls, nowNanos);
            return Optional.empty();
        });
    }

    private <C extends Command> void request(Class<C> type, Request<C> request) {
        request(type, request, command -> {});
    }

    private <C extends Command> void request(Class<C> type, Request<C> request, Consumer<C> then) {
        handle(type, (command, reply) -> onLine(command, request, then, reply));
    }

    /** The reply, and {@code then} unless it is a refusal, follow the events that the request has caused, and come before any later. */
    private <C extends Command> void onLine(C command, Request<C> request, Consumer<C> then, Consumer<Result> reply) {
        board.onLine((calls, nowNanos) -> {
            Optional<Message> refusal = request.run(command, calls, nowNanos);
            thread.execute(() -> board.groups().whenShown(() -> {
                if (refusal.isEmpty()) {
                    then.accept(command);
                }
                reply.accept(Result.unless(refusal));
            }));
        });
    }
}
