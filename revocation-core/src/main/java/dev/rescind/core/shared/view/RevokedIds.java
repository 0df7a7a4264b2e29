package dev.rescind.core.shared.view;

import com.dynatrace.hash4j.hashing.Hasher64;
import com.dynatrace.hash4j.hashing.Hashing;
import dev.rescind.common.Revocation;
import dev.rescind.common.shared.ForeignIds;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;

/**
 * The view: the ids that are revoked, and the cut-offs of other issuers. It keeps 64-bit fingerprints under a key drawn
 * at start, so nobody can choose an id that collides with another. It never misses a revoked id; with 10 million entries
 * it takes a live id for a revoked one with probability near 5e-13. A look-up allocates nothing.
 */
public final class RevokedIds {
    /** Times are kept as 31 bits of seconds since this instant (2020, so they last to 2088). */
    private static final long EPOCH = 1_577_836_800L;

    /** Few enough for their slots to stay in the processor's cache. */
    private static final int BATCH = 256;

    /** An entry is its {@code until}, and one bit for "forced". */
    private final Fingerprints ids = new Fingerprints();

    /** An entry is the latest cut-off of its scope. */
    private final Fingerprints cutOffs = new Fingerprints();

    /** An entry is the {@code until} of the cut-off with the same fingerprint. */
    private final Fingerprints cutOffsUntil = new Fingerprints();

    /** It starts at a random number, so that no two views share a value. */
    private final AtomicLong version;

    private final Hasher64 hasher;
    private final InstantSource clock;
    private final long leewaySeconds;

    public RevokedIds(InstantSource clock, Duration leeway) {
        SecureRandom random = new SecureRandom();
        this.hasher = Hashing.polymurHash2_0(random.nextLong(), random.nextLong());
        this.version = new AtomicLong(random.nextLong());
        this.clock = clock;
        // Rounded up: an entry must outlast the leeway that its token gets.
        this.leewaySeconds = leeway.plusMillis(999).toSeconds();
    }

    /** Changes after each addition. Whoever reads it and then finds an id live may rely on that while it stays the same. */
    public long version() {
        return version.getAcquire();
    }

    public Standing standing(String id) {
        int entry = ids.get(fingerprint(id));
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
            if (cutOffs.get(fingerprint(scopes.get(i))) >= issued) {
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
        return add(fingerprint(id), until, voluntary, oldestKept());
    }

    /** As {@link #add} for each, and faster in a large view. */
    public void addAll(List<Revocation> revocations) {
        for (int first = 0; first < revocations.size(); first += BATCH) {
            addBatch(revocations.subList(first, Math.min(revocations.size(), first + BATCH)));
        }
    }

    private synchronized void addBatch(List<Revocation> revocations) {
        long[] fingerprints = new long[revocations.size()];
        Arrays.setAll(fingerprints, i -> fingerprint(revocations.get(i).id()));
        ids.prefetch(fingerprints);
        long oldest = oldestKept();
        for (int i = 0; i < fingerprints.length; i++) {
            Revocation revocation = revocations.get(i);
            if (ForeignIds.isForeign(revocation.id())) {
                add(revocation.id(), revocation.until(), revocation.voluntary());
            } else {
                add(fingerprints[i], revocation.until(), revocation.voluntary(), oldest);
            }
        }
    }

    /** Makes room for so many entries in all, so that loading them builds each table once. */
    public synchronized void expect(long count) {
        ids.expect(count);
    }

    private boolean add(long fingerprint, long until, boolean voluntary, long oldest) {
        int old = ids.get(fingerprint);
        if (old == Table.ABSENT && until < oldest) {
            return false;
        }
        int forced = (old & 1) | (voluntary ? 0 : 1);
        ids.put(fingerprint, (Math.max(old >>> 1, seconds(until)) << 1) | forced);
        changed();
        return old == Table.ABSENT || forced != (old & 1);
    }

    private boolean add(ForeignIds.CutOff cutOff, long until) {
        long fingerprint = fingerprint(cutOff.scope());
        int old = cutOffs.get(fingerprint);
        // A record's "until" is bounded when it is read, so a wrong second cannot refuse the logins of years to come.
        int second = seconds(Math.min(cutOff.second(), until));
        cutOffsUntil.put(fingerprint, Math.max(cutOffsUntil.get(fingerprint), seconds(until)));
        cutOffs.put(fingerprint, Math.max(old, second));
        changed();
        return second > old;
    }

    /** There is one writer, and an atomic increment would slow a catch-up down. */
    private void changed() {
        version.setRelease(version.getPlain() + 1);
    }

    /** Drops the entries whose {@code until} is more than the leeway in the past. */
    public void purge() {
        int oldest = seconds(oldestKept());
        for (int index = 0; index < Fingerprints.TABLES; index++) {
            purge(index, oldest);
        }
    }

    public long size() {
        return ids.size() + cutOffs.size();
    }

    /** Locks for one table at a time, so the feed never waits for a whole purge. */
    private synchronized void purge(int index, int oldest) {
        ids.purge(index, (fingerprint, entry) -> entry >>> 1 >= oldest);
        cutOffsUntil.purge(index, (fingerprint, until) -> until >= oldest);
        cutOffs.purge(index, (fingerprint, second) -> cutOffsUntil.get(fingerprint) != Table.ABSENT);
    }

    private long fingerprint(String id) {
        long hash = hasher.hashCharsToLong(id);
        return hash == 0 ? 1 : hash;
    }

    private long oldestKept() {
        return clock.millis() / 1000 - leewaySeconds;
    }

    private static int seconds(long epochSecond) {
        return (int) Math.max(1, Math.min(Integer.MAX_VALUE, epochSecond - EPOCH));
    }
}
