package dev.rescind.core.shared.view;

import dev.rescind.common.shared.ForeignIds;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;

/** The view: the ids that are revoked, and the cut-offs of other issuers. It never misses one, and a look-up allocates nothing. */
public final class RevokedIds {
    /** Times are kept as 31 bits of seconds since this instant (2020, so they last to 2088). */
    private static final long EPOCH = 1_577_836_800L;

    /** An entry is its {@code until}, and one bit for "forced". */
    private final Fingerprints ids = new Fingerprints();

    /** An entry is the latest cut-off of its scope. */
    private final Fingerprints cutOffs = new Fingerprints();

    private final InstantSource clock;
    private final long leewaySeconds;

    /** An entry has no room for a second time, so each cut-off is kept for as long as the longest has asked. */
    private long cutOffsLast;

    public RevokedIds(InstantSource clock, Duration leeway) {
        this.clock = clock;
        // Rounded up: an entry must outlast the leeway that its token gets.
        this.leewaySeconds = leeway.plusMillis(999).toSeconds();
    }

    public Standing standing(String id) {
        int entry = ids.get(ids.of(id));
        return entry == Table.ABSENT ? Standing.LIVE : (entry & 1) == 1 ? Standing.FORCED : Standing.ENDED_VOLUNTARILY;
    }

    /** The worst standing among the ids. */
    public Standing standing(List<String> all) {
        Standing worst = Standing.LIVE;
        for (int i = 0; i < all.size(); i++) {
            Standing standing = standing(all.get(i));
            worst = standing.compareTo(worst) > 0 ? standing : worst;
        }
        return worst;
    }

    /** Whether a token in these scopes is cut off. One from the very second of a cut-off is, since it may have come before. */
    public boolean cutsOff(List<String> scopes, long issuedAt) {
        int issued = seconds(issuedAt);
        for (int i = 0; i < scopes.size(); i++) {
            if (cutOffs.get(cutOffs.of(scopes.get(i))) >= issued) {
                return true;
            }
        }
        return false;
    }

    /**
     * Merges an entry: {@code until} and a cut-off only grow, and forced stays forced.
     *
     * @return whether anything's standing became worse
     */
    public synchronized boolean add(String id, long until, boolean voluntary) {
        Optional<ForeignIds.CutOff> cutOff = ForeignIds.CutOff.in(id);
        if (cutOff.isPresent()) {
            return until >= oldestKept() && add(cutOff.get(), until);
        }
        long fingerprint = ids.of(id);
        int old = ids.get(fingerprint);
        if (old == Table.ABSENT && until < oldestKept()) {
            return false;
        }
        int forced = (old & 1) | (voluntary ? 0 : 1);
        ids.put(fingerprint, (Math.max(old >>> 1, seconds(until)) << 1) | forced);
        return old == Table.ABSENT || forced != (old & 1);
    }

    private boolean add(ForeignIds.CutOff cutOff, long until) {
        // Only "until" is bounded when a record is read, so a wrong second would otherwise be kept for centuries.
        long second = Math.max(EPOCH, Math.min(cutOff.second(), until));
        cutOffsLast = Math.max(cutOffsLast, until - second);
        long fingerprint = cutOffs.of(cutOff.scope());
        int old = cutOffs.get(fingerprint);
        cutOffs.put(fingerprint, Math.max(old, seconds(second)));
        return seconds(second) > old;
    }

    /** Drops the entries whose {@code until} is more than the leeway in the past. */
    public void purge() {
        long oldest = oldestKept();
        for (int index = 0; index < Fingerprints.TABLES; index++) {
            purge(index, oldest);
        }
    }

    public long size() {
        return ids.size() + cutOffs.size();
    }

    /** Locks for one table at a time, so the feed never waits for a whole purge. */
    private synchronized void purge(int index, long oldest) {
        ids.purge(index, seconds(oldest) << 1);
        cutOffs.purge(index, seconds(oldest - cutOffsLast));
    }

    private long oldestKept() {
        return clock.millis() / 1000 - leewaySeconds;
    }

    private static int seconds(long epochSecond) {
        return (int) Math.max(1, Math.min(Integer.MAX_VALUE, epochSecond - EPOCH));
    }
}
