package dev.rescind.auth.journal;

import dev.rescind.common.Revocation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The latest entries of every shard's journal, in memory, so that followers cost Redis nothing. */
final class JournalCopy {
    /** Some 15 MB. A follower that falls further behind loads a snapshot. */
    static final int CAPACITY = 50_000;

    private static final int LOOK_BACK = 500;

    /** {@code revocation} is null if it has expired. */
    record Entry(Mark mark, @Nullable Revocation revocation) {}

    /** What follows a cursor. Unless it is {@code whole}, more is left. */
    record Slice(List<Revocation> revocations, List<Mark> reached, boolean whole) {}

    private record Kept(Entry entry, long serial) {}

    private static final class Shard {
        Mark base;
        final List<Kept> kept = new ArrayList<>();

        Shard(Mark base) {
            this.base = base;
        }

        Mark at(int count) {
            return count == 0 ? base : kept.get(count - 1).entry().mark();
        }

        /** How many of the kept entries lie before the mark or at it; -1 if it is not here. */
        int find(Mark mark) {
            long count = mark.number() - base.number();
            return count >= 0 && count <= kept.size() && at((int) count).equals(mark) ? (int) count : -1;
        }
    }

    private final Map<Integer, Shard> shards = new HashMap<>();
    private long serial;

    synchronized Optional<Mark> last(int shard) {
        return Optional.ofNullable(shards.get(shard)).map(copy -> copy.at(copy.kept.size()));
    }

    /** Forgets the shard's entries, and goes on from that mark. */
    synchronized void restart(int shard, Mark base) {
        shards.put(shard, new Shard(base));
    }

    synchronized void clear() {
        shards.clear();
    }

    /** Adds those that are new. False if they are from another history than the copy's. */
    synchronized boolean append(int shard, Mark from, List<Entry> entries) {
        Shard copy = shards.get(shard);
        if (copy == null || copy.find(from) < 0) {
            return false;
        }
        for (Entry entry : entries) {
            if (entry.mark().number() > copy.at(copy.kept.size()).number()) {
                copy.kept.add(new Kept(entry, ++serial));
                if (serial % (CAPACITY / 10) == 0) {
                    shards.values().forEach(this::dropOldest);
                }
            } else if (copy.find(entry.mark()) < 0) {
                return false;
            }
        }
        return true;
    }

    /** Empty if one of the marks is not in the copy: it is older, newer, or from another history. */
    synchronized Optional<Slice> after(List<Mark> marks, int limit) {
        List<Revocation> revocations = new ArrayList<>();
        List<Mark> reached = new ArrayList<>(marks.size());
        boolean whole = true;
        for (int shard = 0; shard < marks.size(); shard++) {
            Shard copy = shards.get(shard);
            int count = copy == null ? -1 : copy.find(marks.get(shard));
            if (copy == null || count < 0) {
                return Optional.empty();
            }
            for (; count < copy.kept.size() && revocations.size() < limit; count++) {
                Optional.ofNullable(copy.kept.get(count).entry().revocation()).ifPresent(revocations::add);
            }
            reached.add(copy.at(count));
            whole &= count == copy.kept.size();
        }
        return Optional.of(new Slice(revocations, reached, whole));
    }

    /** Whether the id is among the shard's latest entries. */
    synchronized boolean hasLately(int shard, String id) {
        List<Kept> kept = shards.containsKey(shard) ? shards.get(shard).kept : List.of();
        for (int index = kept.size() - 1; index >= Math.max(0, kept.size() - LOOK_BACK); index--) {
            Revocation revocation = kept.get(index).entry().revocation();
            if (revocation != null && revocation.id().equals(id)) {
                return true;
            }
        }
        return false;
    }

    private void dropOldest(Shard copy) {
        int count = (int) copy.kept.stream()
                .takeWhile(kept -> kept.serial() <= serial - CAPACITY)
                .count();
        copy.base = copy.at(count);
        copy.kept.subList(0, count).clear();
    }
}
