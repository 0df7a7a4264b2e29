package dev.rescind.auth.audit;

import dev.rescind.auth.http.Listing;
import dev.rescind.auth.store.Args;
import dev.rescind.auth.store.Script;
import dev.rescind.auth.store.Shards;
import dev.rescind.auth.store.Store;
import jakarta.inject.Singleton;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the two audit lists of each shard as one. */
@Singleton
public final class AuditLog {
    private static final Script<List<Stored>> READ = Script.list("audit/read", Stored.class);
    private static final List<String> LISTS = List.of("audit", "audit-routine");

    private record Stored(String id, String entry) {}

    private record Found(AuditPosition position, String entry) {}

    private final Store store;

    AuditLog(Store store) {
        this.store = store;
    }

    /** Newest first. {@code wanted} has members of an entry; one that is blank matches all. */
    public Listing<AuditEntry> list(Map<String, String> wanted, @Nullable String cursor, int limit) {
        Map<String, String> members = new HashMap<>(wanted);
        members.values().removeIf(String::isBlank);
        Optional<AuditPosition> after =
                Optional.ofNullable(cursor).filter(text -> !text.isBlank()).map(AuditPosition::parse);
        String user = members.get("user");
        List<Integer> lists = IntStream.range(0, Shards.COUNT * LISTS.size())
                .filter(list -> user == null || list / LISTS.size() == Shards.of(user))
                .boxed()
                .toList();
        List<AuditEntry> found = Store.onShards(lists, list -> read(list, members, after, limit + 1)).stream()
                .flatMap(List::stream)
                .sorted(Comparator.comparing(Found::position, AuditPosition.NEWEST_FIRST))
                .limit(limit + 1L)
                .map(one -> AuditEntry.of(one.position(), one.entry()))
                .toList();
        return found.size() <= limit
                ? Listing.whole(found)
                : new Listing<>(found.subList(0, limit), found.get(limit - 1).id());
    }

    private CompletableFuture<List<Found>> read(
            int list, Map<String, String> wanted, Optional<AuditPosition> after, int limit) {
        Args args = Args.of("list", LISTS.get(list % LISTS.size()))
                .and("from", after.map(position -> position.startIn(list)).orElse("+"))
                .and("wanted", wanted)
                .and("limit", limit);
        return store.runAsync(READ, list / LISTS.size(), args)
                .thenApply(entries -> entries.stream()
                        .map(stored -> new Found(AuditPosition.of(list, stored.id()), stored.entry()))
                        .toList());
    }
}
