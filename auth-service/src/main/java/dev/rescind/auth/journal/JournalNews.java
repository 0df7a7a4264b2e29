package dev.rescind.auth.journal;

import dev.rescind.auth.store.Shards;
import dev.rescind.auth.store.Store;
import dev.rescind.common.Revocation;
import dev.rescind.common.shared.Loop;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Reads a shard's journal as soon as there is a sign of a new entry, so that followers need not wait for the cycle. */
@Singleton
public final class JournalNews {
    private static final int MAX_AWAITED = 10_000;

    private final Set<Integer> changed = ConcurrentHashMap.newKeySet();
    private final Set<Revocation> fromLog = ConcurrentHashMap.newKeySet();
    private final Loop loop = new Loop("feed-news", Duration.ofMinutes(1), this::read);
    private final Journals journals;
    private final HttpFeed feed;
    private volatile Runnable whenStoreLacksOne = () -> {};

    JournalNews(Journals journals, HttpFeed feed) {
        this.journals = journals;
        this.feed = feed;
    }

    public Loop loop() {
        return loop;
    }

    /** A token that was revoked at a resource service is at first in the log alone. */
    public void whenStoreLacksOne(Runnable copyLog) {
        whenStoreLacksOne = copyLog;
    }

    public void storedIn(int shard) {
        if (feed.isActive()) {
            changed.add(shard);
            loop.nudge();
        }
    }

    void readInLog(@Observes Revocation revocation) {
        if (feed.isActive() && fromLog.size() < MAX_AWAITED && !isCopied(revocation)) {
            fromLog.add(revocation);
            storedIn(Shards.of(revocation));
        }
    }

    private boolean isCopied(Revocation revocation) {
        return journals.copy().hasLately(Shards.of(revocation), revocation.id());
    }

    private void read() {
        List<Revocation> awaited = List.copyOf(fromLog);
        awaited.forEach(fromLog::remove);
        Set<Integer> shards = new HashSet<>(changed);
        changed.removeAll(shards);
        awaited.forEach(revocation -> shards.add(Shards.of(revocation)));
        Store.onShards(List.copyOf(shards), journals::readNews);
        feed.tellFollowers();
        if (!awaited.stream().allMatch(this::isCopied)) {
            whenStoreLacksOne.run();
        }
    }
}
