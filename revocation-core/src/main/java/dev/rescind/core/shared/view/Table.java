package dev.rescind.core.shared.view;

import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLongArray;

/**
 * An open-addressed table of fingerprints at 12 bytes a slot, for one writer and any number of readers. Nothing is
 * removed in place: a purge or a resize builds a new table, so a reader's probe never crosses a moving entry.
 */
final class Table {
    static final int ABSENT = 0;

    /** Says which entries a new table keeps. */
    @FunctionalInterface
    interface Filter {
        boolean keeps(long fingerprint, int entry);
    }

    /** A table is built at 55% load and replaced at 80%, which keeps an entry under 22 bytes. */
    private static final double BUILT_LOAD = 0.55;

    private static final double FULL_LOAD = 0.8;

    private final AtomicLongArray fingerprints;
    private final AtomicIntegerArray entries;
    private int size;

    Table(int expected) {
        int capacity = Math.max(8, (int) (expected / BUILT_LOAD));
        fingerprints = new AtomicLongArray(capacity);
        entries = new AtomicIntegerArray(capacity);
    }

    int get(long fingerprint) {
        int slot = home(fingerprint);
        for (long found = fingerprints.getAcquire(slot); found != 0; found = fingerprints.getAcquire(slot)) {
            if (found == fingerprint) {
                return entries.getAcquire(slot);
            }
            slot = next(slot);
        }
        return ABSENT;
    }

    long touch(long fingerprint) {
        int slot = home(fingerprint);
        return fingerprints.getPlain(slot) + entries.getPlain(slot);
    }

    void put(long fingerprint, int entry) {
        int slot = home(fingerprint);
        while (fingerprints.getPlain(slot) != 0 && fingerprints.getPlain(slot) != fingerprint) {
            slot = next(slot);
        }
        // The entry goes first: a reader that sees the fingerprint must see its entry.
        entries.setRelease(slot, entry);
        if (fingerprints.getPlain(slot) == 0) {
            fingerprints.setRelease(slot, fingerprint);
            size++;
        }
    }

    /** A right-sized table of the entries that pass. */
    Table keeping(Filter filter) {
        return copyTo(new Table(count(filter)), filter);
    }

    Table copyTo(Table kept, Filter filter) {
        for (int slot = 0; slot < entries.length(); slot++) {
            if (holds(slot, filter)) {
                kept.put(fingerprints.getPlain(slot), entries.getPlain(slot));
            }
        }
        return kept;
    }

    int count(Filter filter) {
        int count = 0;
        for (int slot = 0; slot < entries.length(); slot++) {
            count += holds(slot, filter) ? 1 : 0;
        }
        return count;
    }

    int size() {
        return size;
    }

    boolean full() {
        return !hasRoomFor(size + 1);
    }

    boolean hasRoomFor(int count) {
        return count <= FULL_LOAD * entries.length();
    }

    private boolean holds(int slot, Filter filter) {
        int entry = entries.getPlain(slot);
        return entry != ABSENT && filter.keeps(fingerprints.getPlain(slot), entry);
    }

    /** Scales the low half of the fingerprint to the capacity, which need not be a power of two. */
    private int home(long fingerprint) {
        return (int) (((fingerprint & 0xffffffffL) * entries.length()) >>> 32);
    }

    private int next(int slot) {
        return slot + 1 == entries.length() ? 0 : slot + 1;
    }
}
