package intercom.ui.internal.desktop;

import static intercom.ui.internal.kit.Widgets.button;
import static intercom.ui.internal.kit.Widgets.withIcon;

import atlantafx.base.theme.Styles;
import intercom.call.PhoneState;
import intercom.call.Room;
import intercom.call.internal.control.Command;
import intercom.internal.message.Message;
import intercom.internal.message.MessageCode;
import intercom.net.CallState;
import intercom.ui.internal.kit.Ticker;
import intercom.ui.internal.model.CallLabels;
import intercom.ui.internal.model.News;
import intercom.ui.internal.model.PhoneModel;
import intercom.ui.internal.room.SecondCaller;
import java.time.Duration;
import java.util.Optional;
import javafx.scene.Node;
import javafx.stage.PopupWindow.AnchorLocation;
import javafx.stage.Stage;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** Decides what a user who is working in another program is told. It never raises the window by itself. */
public final class Announcer implements AutoCloseable {
    private static final Duration TIME_TO_READ = Duration.ofSeconds(8);

    /** Somebody who has muted in order to talk to the room is not told at every sentence. */
    private static final Duration BETWEEN_HINTS = Duration.ofMinutes(2);

    private static final Message NOT_HEARD = MessageCode.TALKING_WHILE_MUTED.with();

    private final PhoneModel model;
    private final Stage stage;
    private final Runnable open;
    private final Notification card;
    private News.@Nullable Item hint;
    private long hintedNanos;
    private long cards;
    private boolean toldOfTray;
    private boolean closed;

    public Announcer(PhoneModel model, Stage stage, Runnable open) {
        this.model = model;
        this.stage = stage;
        this.open = open;
        card = new Notification(stage, AnchorLocation.CONTENT_TOP_RIGHT);
        model.watch(PhoneState::call).subscribe((before, now) -> followCall());
        model.watch(Announcer::withheld).subscribe((before, now) -> followCall());
        model.watch(PhoneState::waiting).subscribe((before, now) -> followCall());
        model.watch(PhoneModel::isConnected).subscribe((before, now) -> followCall());
        model.watch(CallLabels::attendance).subscribe(this::followMembers);
        model.watch(state -> state.controls().muted()).subscribe((before, muted) -> forgetHint());
        model.watch(state -> state.controls().talkingWhileMuted()).subscribe(this::hintIfTalking);
        stage.focusedProperty().subscribe((before, focused) -> {
            if (focused || isCalled(model.state())) {
                followCall();
            }
        });
        // A window that returns from the tray may count as focused all along, or not be given the focus.
        stage.showingProperty().subscribe((before, showing) -> {
            if (showing) {
                followCall();
            }
        });
    }

    /** Says the first time, and in every call, that the closed window has not ended anything. */
    public void wentToTray() {
        PhoneState state = model.state();
        if (isCalled(state)) {
            followCall();
        } else if (PhoneModel.isConnected(state)) {
            showCall(MessageCode.CALL_GOES_ON_IN_TRAY.with());
        } else if (!toldOfTray) {
            toldOfTray = true;
            pass(state.presence().name(), "Intercom is in the tray", MessageCode.STILL_REACHABLE.with(), opener());
        }
    }

    private boolean isInFront() {
        return stage.isShowing() && stage.isFocused() && !stage.isIconified();
    }

    private static boolean isCalled(PhoneState state) {
        return PhoneModel.isRinging(state) || state.waiting().isPresent();
    }

    /** The first who hears nothing until the user decides on their key. */
    private static Optional<String> withheld(PhoneState state) {
        return state.withheld()
                ? Optional.of(CallLabels.name(state))
                : PhoneModel.membersOf(state).stream()
                        .filter(member -> member.standing() == Room.Standing.WITHHELD)
                        .map(Room.Member::name)
                        .findFirst();
    }

    private void followMembers(CallLabels.Attendance before, CallLabels.Attendance now) {
        CallLabels.change(before, now).ifPresent(this::announce);
    }

    private void followCall() {
        announce((CallLabels.isNamedRoom(model.state()) ? MessageCode.YOU_ARE_IN_ROOM : MessageCode.YOU_ARE_IN_CALL)
                .with());
    }

    /** Whatever waits for a decision comes before the {@code news} of a running call. */
    private void announce(Message news) {
        PhoneState state = model.state();
        hide();
        if (isInFront()) {
            return;
        }
        String peer = PhoneModel.peerOf(state.call());
        if (state.call() instanceof CallState.Incoming call && PhoneModel.isRinging(state)) {
            stand(
                    peer,
                    peer,
                    CallLabels.wish(call, state.keyChanged()),
                    withIcon(
                            button("Accept", () -> model.ask(new Command.Accept(call)), Styles.SUCCESS), Feather.PHONE),
                    withIcon(
                            button("Decline", () -> model.ask(new Command.Decline(call)), Styles.DANGER),
                            Feather.PHONE_OFF));
        } else if (state.waiting().isPresent()) {
            showSecondCaller(state.waiting().get());
        } else if (withheld(state).isPresent()) {
            String stranger = withheld(state).orElseThrow();
            stand(stranger, stranger, MessageCode.AWAITS_DECISION.with().text(), opener(), hangUp());
        } else if (PhoneModel.isConnected(state)) {
            showCall(news);
        }
    }

    private void showSecondCaller(PhoneState.Waiting caller) {
        CallState.Incoming call = caller.call();
        Node[] choices = SecondCaller.choices(model, call).toArray(Node[]::new);
        stand(call.peer(), call.peer(), CallLabels.wish(call, caller.keyChanged()), choices);
    }

    private void showCall(Message detail) {
        String peer = model.peer().getValue();
        pass(peer, peer, detail, opener(), hangUp());
    }

    private void hintIfTalking(boolean talking) {
        if (talking && (hint == null || System.nanoTime() - hintedNanos > BETWEEN_HINTS.toNanos())) {
            hintedNanos = System.nanoTime();
            hint = model.news().tell(NOT_HEARD);
            if (!isInFront()) {
                Node unmute = withIcon(button("Unmute", () -> model.ask(new Command.Mute(false))), Feather.MIC);
                pass(model.state().presence().name(), "Muted", NOT_HEARD, unmute, button("Stay muted", this::hide));
            }
        }
    }

    private void forgetHint() {
        if (hint != null) {
            model.news().withdraw(hint);
            hint = null;
            hide();
        }
    }

    private Node opener() {
        return button("Open", () -> {
            hide();
            open.run();
        });
    }

    private Node hangUp() {
        return withIcon(button("Hang up", model::endShownCall, Styles.DANGER), Feather.PHONE_OFF);
    }

    private void stand(String person, String title, String detail, Node... buttons) {
        hide();
        if (!closed) {
            card.show(person, title, detail, buttons);
        }
    }

    private void pass(String person, String title, Message detail, Node... buttons) {
        stand(person, title, detail.text(), buttons);
        long mine = cards;
        Ticker.after(TIME_TO_READ, () -> {
            if (cards == mine) {
                hide();
            }
        });
    }

    private void hide() {
        cards++;
        card.hide();
    }

    @Override
    public void close() {
        closed = true;
        hide();
    }
}
