package dev.rescind.core.shared.view;

import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;

/** A map from fingerprints to 32-bit entries, for one writer at a time and any number of readers. */
final class Fingerprints {
    /**
     * Many small tables keep each resize short, and its extra memory small. Up to 35 million entries, they also keep each
     * array under 512 KB, past which the G1 collector may round it up to a whole megabyte.
     */
    static final int TABLES = 1024;

    private final AtomicReferenceArray<Table> tables = new AtomicReferenceArray<>(TABLES);
    private final AtomicLong size = new AtomicLong();

    /** Written so that the compiler cannot drop the reads of {@link #prefetch}. */
    @SuppressWarnings("UnusedVariable")
    private long prefetched;

    Fingerprints() {

        for (int i = 0; i < TABLES; i++) {
            tables.set(i, new Table(0));
        }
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
                table = table.keeping((any, ofAny) -> true);
                tables.set(index, table);
            }
            // There is one writer, and an atomic increment would make each insert wait for the last one's memory.
            size.setRelease(size.getPlain() + 1);
        }
        table.put(fingerprint, entry);
    }

    /**
     * Brings the slots into the processor's cache. These reads wait for memory side by side, where those of one insert
     * after another would wait in turn.
     */
    void prefetch(long[] fingerprints) {
        long any = 0;
        for (long fingerprint : fingerprints) {
            any += tables.getPlain(tableOf(fingerprint)).touch(fingerprint);
        }
        prefetched = any;
    }

    void expect(long count) {
        int each = (int) (count / TABLES);
        for (int index = 0; index < TABLES; index++) {
            Table table = tables.get(index);
            if (!table.hasRoomFor(each)) {
                tables.set(index, table.copyTo(new Table(each), (any, ofAny) -> true));
            }
        }
    }

    /** Drops those of one table's entries that do not pass. */
    void purge(int index, Table.Filter filter) {
        Table table = tables.get(index);
        int dropped = table.size() - table.count(filter);
        if (dropped > 0) {
            tables.set(index, table.keeping(filter));
            size.addAndGet(-dropped);
        }
    }

    long size() {
        return size.get();
    }

    private static int tableOf(long fingerprint) {
        return (int) (fingerprint >>> (Long.SIZE - Integer.numberOfTrailingZeros(TABLES)));
    }
}
