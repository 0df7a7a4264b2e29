package dev.rescind.auth.store;

import dev.rescind.auth.settings.MasterKey;
import dev.rescind.consumer.shared.settings.Setting;
import jakarta.inject.Singleton;

/** Refuses a store that this release, or this master key, cannot use. */
@Singleton
public final class StoreFormat {
    private static final int VERSION = 1;
    private static final Script<Marks> OPEN = Script.of("store/open", Marks.class);

    /** What the first instance to open the store wrote into it. */
    private record Marks(int format, String keyCheck, String retiredKeys) {}

    private final Store store;
    private final MasterKey masterKey;

    StoreFormat(Store store, MasterKey masterKey) {
        this.store = store;
        this.masterKey = masterKey;
    }

    public void open() {
        Marks marks = store.run(OPEN, Shards.GLOBAL, Args.of("format", VERSION).and("marks", masterKey.marks()));
        if (marks.format() != VERSION) {
            throw new Setting("quarkus.redis.hosts")
                    .wrong("names a store of format " + marks.format() + ", and this release reads format " + VERSION);
        }
        masterKey.follow(new MasterKey.Marks(marks.keyCheck(), marks.retiredKeys()));
    }
}
