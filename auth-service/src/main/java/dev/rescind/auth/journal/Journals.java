package dev.rescind.auth.journal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rescind.auth.settings.Lifetimes;
import dev.rescind.auth.store.Args;
import dev.rescind.auth.store.Script;
import dev.rescind.auth.store.Store;
import dev.rescind.common.shared.RevocationJson;
import dev.rescind.core.shared.token.Refusal;
import jakarta.inject.Singleton;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the store's journals into the {@link JournalCopy}. */
@Singleton
final class Journals {
    private static final Script<Page> READ = Script.of("feed/read-journal", Page.class);
    private static final int PAGE = 500;

    /** The result of {@code lua/feed/read-journal.lua}. */
    private record Page(
            String from,
            List<String> marks,
            List<String> revocations,
            String last,
            boolean setBack,
            boolean doubt,
            boolean evicted) {
        List<JournalCopy.Entry> entries() {
            return IntStream.range(0, marks.size())
                    .mapToObj(index -> new JournalCopy.Entry(
                            Mark.of(marks.get(index)),
                            RevocationJson.read(revocations.get(index).getBytes(UTF_8))
                                    .orElse(null)))
                    .toList();
        }
    }

    /** Ordered from best to worst. */
    enum Outcome {
        WHOLE(""),
        IN_DOUBT("Redis has moved or lost data, and has yet to be compared with the revocation log."),
        EVICTED("Redis has evicted keys, which may have held revocations. Set maxmemory-policy noeviction."),
        UNREAD(Refusal.STORE_UNAVAILABLE.detail());

        final String trouble;

        Outcome(String trouble) {
            this.trouble = trouble;
        }
    }

    private final JournalCopy copy = new JournalCopy();
    private final Store store;
    private final KnownMarks known;
    private final long span;

    Journals(Store store, KnownMarks known, Lifetimes lifetimes) {
        this.store = store;
        this.known = known;
        this.span = lifetimes.span();
    }

    JournalCopy copy() {
        return copy;
    }

    /**
     * Blocks until the copy has all that each shard had when this was called. For one thread.
     *
     * @param beforeRestart is run before the copy gives up entries that the store no longer leads on from
     */
    Outcome readAll(Runnable beforeRestart) {
        return Collections.max(Store.onEveryShard(shard -> read(shard, Long.MAX_VALUE, beforeRestart)));
    }

    /** Only ever adds to the copy. */
    CompletableFuture<Outcome> readNews(int shard) {
        return read(shard, Long.MAX_VALUE, null);
    }

    private CompletableFuture<Outcome> read(int shard, long upTo, @Nullable Runnable beforeRestart) {
        String after = copy.last(shard).map(Mark::text).orElse(null);
        Args args = Args.of("after", after).and("limit", PAGE).and("span", span);
        return store.runAsync(READ, shard, known.tell(shard, args))
                .thenCompose(page -> {
                    Mark last = Mark.of(page.last());
                    Mark from = Mark.of(page.from());
                    known.checked(shard, last, page.setBack(), false);
                    if (beforeRestart != null && !from.text().equals(after)) {
                        beforeRestart.run();
                        copy.restart(shard, from);
                    }
                    if (!copy.append(shard, from, page.entries())) {
                        return CompletableFuture.completedFuture(Outcome.UNREAD);
                    }
                    // Only as far as the first page saw, or a steady stream would never let the reading end.
                    long end = Math.min(upTo, last.number());
                    Outcome outcome =
                            page.evicted() ? Outcome.EVICTED : page.doubt() ? Outcome.IN_DOUBT : Outcome.WHOLE;
                    return from.number() + page.marks().size() < end
                            ? read(shard, end, beforeRestart)
                            : CompletableFuture.completedFuture(outcome);
                })
                .exceptionally(failure -> Outcome.UNREAD);
    }
}
