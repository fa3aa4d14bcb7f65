package intercom.server.internal.redis;

import intercom.server.internal.directory.Holder;
import intercom.server.internal.directory.NameList;
import intercom.server.internal.directory.Party;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Keeps this node's list of names in step with Redis, by reading it whole once and then its numbered changes. */
final class NameCopy {
    private static final int CHANGES_AT_ONCE = 1000;

    final NameList names = new NameList();

    private long lastChange;

    /** Changes made while it is read are applied again afterwards, which leaves each name as its last one says. */
    void load(RedisLink link) {
        lastChange = (Long) link.run("lastChange", List.of()).get(0);
        List<Party> parties = new ArrayList<>();
        String cursor = "0";
        do {
            List<?> reply = link.run("scan", List.of(cursor));
            cursor = reply.get(0).toString();
            reply.stream().skip(1).forEach(holder -> party(holder).ifPresent(parties::add));
        } while (!cursor.equals("0"));
        names.replaceAll(parties);
    }

    void catchUp(RedisLink link) {
        List<?> changes;
        do {
            changes = link.run("changes", List.of(Long.toString(lastChange + 1), Integer.toString(CHANGES_AT_ONCE)));
            for (Object entry : changes) {
                List<?> change = (List<?>) entry;
                if ((Long) change.get(0) != ++lastChange) {
                    load(link); // Redis keeps only the latest changes, and we fell behind them.
                    return;
                }
                party(change.get(2))
                        .ifPresentOrElse(
                                names::put, () -> names.remove(change.get(1).toString()));
            }
        } while (changes.size() == CHANGES_AT_ONCE);
    }

    private static Optional<Party> party(Object holder) {
        return holder.equals("")
                ? Optional.empty()
                : StoredForms.read(holder, Holder.class).map(Holder::party);
    }
}
