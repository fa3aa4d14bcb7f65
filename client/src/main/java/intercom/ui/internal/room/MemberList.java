package intercom.ui.internal.room;

import intercom.call.Room;
import intercom.ui.internal.kit.Ticker;
import intercom.ui.internal.model.PhoneModel;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import javafx.scene.layout.VBox;

/** Every member, whatever their standing. A row lasts as long as its member, so a slider is never lost in mid-drag. */
final class MemberList extends VBox {
    private static final long STATUS_NANOS = TimeUnit.MILLISECONDS.toNanos(600);

    private final PhoneModel model;
    private final Map<String, MemberRow> rows = new LinkedHashMap<>();
    private long statusNanos = System.nanoTime();

    MemberList(PhoneModel model, Ticker ticker) {
        this.model = model;
        getStyleClass().add("members");
        model.watch(PhoneModel::membersOf).subscribe(this::show);
        model.shownPeer().subscribe(peer -> markPicked());
        ticker.onTick(this, this::tick);
    }

    private void show(List<Room.Member> members) {
        rows.keySet().retainAll(members.stream().map(Room.Member::name).toList());
        getChildren().retainAll(rows.values());
        for (Room.Member member : members) {
            rows.computeIfAbsent(member.name(), name -> add(member)).show(member);
        }
        markPicked();
    }

    private MemberRow add(Room.Member member) {
        MemberRow row = new MemberRow(model, member);
        getChildren().add(row);
        return row;
    }

    private void markPicked() {
        String picked = model.shownPeer().getValue();
        rows.forEach((name, row) -> row.setPicked(name.equals(picked)));
    }

    private void tick() {
        rows.values().forEach(MemberRow::listen);
        // By the clock, so that a list that comes back into view is renewed at once.
        if (System.nanoTime() - statusNanos >= STATUS_NANOS) {
            statusNanos = System.nanoTime();
            rows.values().forEach(MemberRow::showStatus);
        }
    }
}
