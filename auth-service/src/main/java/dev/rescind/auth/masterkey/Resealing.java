package dev.rescind.auth.masterkey;

import dev.rescind.auth.settings.MasterKey;
import dev.rescind.auth.store.Args;
import dev.rescind.auth.store.NoResult;
import dev.rescind.auth.store.Script;
import dev.rescind.auth.store.Shards;
import dev.rescind.auth.store.Store;
import dev.rescind.common.shared.Json;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** Encrypts the stored secrets anew under the key in use. The store has the cursor, so any instance can go on. */
@Singleton
final class Resealing {
    static final String START = Json.write(new Cursor(0, ""));

    private static final Script<Optional<String>> PROGRESS = Script.optional("masterkey/progress", String.class);
    private static final Script<Page> FIND = Script.of("masterkey/find-sealed", Page.class);
    private static final Script<NoResult> REPLACE = Script.withoutResult("masterkey/replace-sealed");

    /** The next shard, and the last entry of its list of users that is done. */
    private record Cursor(int shard, String after) {}

    private record Page(List<Secret> found, String after) {}

    private record Secret(String key, String field, String sealed, String resealed) {}

    private final Store store;
    private final MasterKey masterKey;

    Resealing(Store store, MasterKey masterKey) {
        this.store = store;
        this.masterKey = masterKey;
    }

    void workFor(Duration time) {
        long deadline = System.nanoTime() + time.toNanos();
        Optional<String> at = store.run(PROGRESS, Shards.GLOBAL, new Args());
        while (at.isPresent() && System.nanoTime() - deadline < 0) {
            Cursor next = reseal(Json.read(at.get(), Cursor.class));
            at = store.run(
                    PROGRESS,
                    Shards.GLOBAL,
                    Args.of("from", at.get()).and("to", next.shard() < Shards.COUNT ? Json.write(next) : null));
        }
    }

    private Cursor reseal(Cursor cursor) {
        Page page = store.run(FIND, cursor.shard(), Args.of("after", cursor.after()));
        List<Secret> secrets = page.found().stream()
                .flatMap(
                        old -> masterKey
                                .reseal(old.sealed())
                                .map(text -> new Secret(old.key(), old.field(), old.sealed(), text))
                                .stream())
                .toList();
        if (!secrets.isEmpty()) {
            store.run(REPLACE, cursor.shard(), Args.of("secrets", secrets));
        }
        return new Cursor(page.after().isEmpty() ? cursor.shard() + 1 : cursor.shard(), page.after());
    }
}
