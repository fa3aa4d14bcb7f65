package intercom.server.internal.redis;

import intercom.server.internal.directory.Activity;
import intercom.server.internal.directory.NameList;
import intercom.server.internal.redis.StoredForms.Listing;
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
        List<Listing> listings = new ArrayList<>();
        String cursor = "0";
        do {
            List<?> reply = link.run("scan", List.of(cursor));
            cursor = reply.get(0).toString();
            reply.stream().skip(1).forEach(holder -> listing(holder).ifPresent(listings::add));
        } while (!cursor.equals("0"));
        names.clear();
        listings.forEach(this::put);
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
                listing(change.get(2))
                        .ifPresentOrElse(
                                this::put, () -> names.remove(change.get(1).toString()));
            }
        } while (changes.size() == CHANGES_AT_ONCE);
    }

    long lastChange() {
        return lastChange;
    }

    private void put(Listing listing) {
        names.put(
                listing.party(),
                listing.activity() == null ? Activity.IDLE : listing.activity().read());
    }

    private static Optional<Listing> listing(Object holder) {
        return holder.equals("") ? Optional.empty() : StoredForms.read(holder, Listing.class);
    }
}
