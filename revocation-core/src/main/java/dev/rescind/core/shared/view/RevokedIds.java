package dev.rescind.core.shared.view;

import com.dynatrace.hash4j.hashing.Hasher64;
import com.dynatrace.hash4j.hashing.Hashing;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;

/**
 * The view. It keeps 64-bit fingerprints under a key drawn at start, so nobody can choose an id that collides with
 * another. It never misses a revoked id; with 10 million entries it takes a live id for a revoked one with
 * probability near 5e-13.
 */
public final class RevokedIds {
    /** Many small tables keep each resize short, and its extra memory small. */
    private static final int TABLES = 256;

    /** An entry is 31 bits of seconds since this instant (2020, so they last to 2088) and one bit for "forced". */
    private static final long EPOCH = 1_577_836_800L;

    private final AtomicReferenceArray<Table> tables = new AtomicReferenceArray<>(TABLES);
    private final AtomicLong size = new AtomicLong();
    private final Hasher64 hasher;
    private final InstantSource clock;
    private final long leewaySeconds;

    public RevokedIds(InstantSource clock, Duration leeway) {
        SecureRandom random = new SecureRandom();
        this.hasher = Hashing.polymurHash2_0(random.nextLong(), random.nextLong());
        this.clock = clock;
        // Rounded up: an entry must outlast the leeway that its token gets.
        this.leewaySeconds = leeway.plusMillis(999).toSeconds();
        for (int i = 0; i < TABLES; i++) {
            tables.set(i, new Table(0));
        }
    }

    public Standing standing(String id) {
        long fingerprint = fingerprint(id);
        int entry = tables.get(tableOf(fingerprint)).get(fingerprint);
        return entry == Table.ABSENT ? Standing.LIVE : (entry & 1) == 1 ? Standing.FORCED : Standing.ENDED_VOLUNTARILY;
    }

    /** The worst standing among the ids. */
    public Standing standing(List<String> ids) {
        Standing worst = Standing.LIVE;
        for (int i = 0; i < ids.size(); i++) {
            Standing standing = standing(ids.get(i));
            worst = standing.compareTo(worst) > 0 ? standing : worst;
        }
        return worst;
    }

    /**
     * Merges an entry: {@code until} only grows, and forced stays forced.
     *
     * @return whether the id's standing became worse
     */
    public synchronized boolean add(String id, long until, boolean voluntary) {
        long fingerprint = fingerprint(id);
        int index = tableOf(fingerprint);
        Table table = tables.get(index);
        int old = table.get(fingerprint);
        if (old == Table.ABSENT) {
            if (until < oldestKept()) {
                return false;
            }
            if (table.full()) {
                table = table.keeping(0);
                tables.set(index, table);
            }
            size.incrementAndGet();
        }
        int forced = (old & 1) | (voluntary ? 0 : 1);
        table.put(fingerprint, (Math.max(old >>> 1, seconds(until)) << 1) | forced);
        return old == Table.ABSENT || forced != (old & 1);
    }

    /** Drops the entries whose {@code until} is more than the leeway in the past. */
    public void purge() {
        int floor = seconds(oldestKept()) << 1;
        for (int index = 0; index < TABLES; index++) {
            purge(index, floor);
        }
    }

    public long size() {
        return size.get();
    }

    /** Locks for one table at a time, so the feed never waits for a whole purge. */
    private synchronized void purge(int index, int floor) {
        Table table = tables.get(index);
        int dropped = table.size() - table.count(floor);
        if (dropped > 0) {
            tables.set(index, table.keeping(floor));
            size.addAndGet(-dropped);
        }
    }

    private long oldestKept() {
        return clock.millis() / 1000 - leewaySeconds;
    }

    private long fingerprint(String id) {
        long hash = hasher.hashCharsToLong(id);
        return hash == 0 ? 1 : hash;
    }

    private static int tableOf(long fingerprint) {
        return (int) (fingerprint >>> 56);
    }

    private static int seconds(long epochSecond) {
        return (int) Math.max(1, Math.min(Integer.MAX_VALUE, epochSecond - EPOCH));
    }
}
