package dev.rescind.core.shared.view;

import com.dynatrace.hash4j.hashing.Hasher64;
import com.dynatrace.hash4j.hashing.Hashing;
import java.security.SecureRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;

/**
 * A map from texts to 32-bit entries, for one writer at a time and any number of readers. It keeps 64-bit fingerprints
 * under a key drawn at start, so nobody can choose a text that collides with another. With 10 million entries it
 * mistakes an absent text for a present one with probability near 5e-13.
 */
final class Fingerprints {
    /** Many small tables keep each resize short, and its extra memory small. */
    static final int TABLES = 256;

    private final AtomicReferenceArray<Table> tables = new AtomicReferenceArray<>(TABLES);
    private final AtomicLong size = new AtomicLong();
    private final Hasher64 hasher;

    Fingerprints() {
        SecureRandom random = new SecureRandom();
        this.hasher = Hashing.polymurHash2_0(random.nextLong(), random.nextLong());
        for (int i = 0; i < TABLES; i++) {
            tables.set(i, new Table(0));
        }
    }

    long of(String text) {
        long hash = hasher.hashCharsToLong(text);
        return hash == 0 ? 1 : hash;
    }

    /** {@link Table#ABSENT} if there is none. */
    int get(long fingerprint) {
        return tables.get(tableOf(fingerprint)).get(fingerprint);
    }

    void put(long fingerprint, int entry) {
        int index = tableOf(fingerprint);
        Table table = tables.get(index);
        if (table.get(fingerprint) == Table.ABSENT) {
            if (table.full()) {
                table = table.keeping(0);
                tables.set(index, table);
            }
            size.incrementAndGet();
        }
        table.put(fingerprint, entry);
    }

    /** Drops one table's entries whose unsigned value is below {@code floor}. */
    void purge(int index, int floor) {
        Table table = tables.get(index);
        int dropped = table.size() - table.count(floor);
        if (dropped > 0) {
            tables.set(index, table.keeping(floor));
            size.addAndGet(-dropped);
        }
    }

    long size() {
        return size.get();
    }

    private static int tableOf(long fingerprint) {
        return (int) (fingerprint >>> 56);
    }
}
