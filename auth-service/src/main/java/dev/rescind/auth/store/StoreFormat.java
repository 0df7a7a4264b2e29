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
    private record Marks(int format, String keyCheck) {}

    private final Store store;
    private final String keyCheck;

    StoreFormat(Store store, MasterKey masterKey) {
        this.store = store;
        this.keyCheck = Digests.base64(masterKey.derive("key check"));
    }

    public void open() {
        Marks marks = store.run(OPEN, Shards.GLOBAL, Args.of("format", VERSION).and("key_check", keyCheck));
        if (marks.format() != VERSION) {
            throw new Setting("quarkus.redis.hosts")
                    .wrong("names a store of format " + marks.format() + ", and this release reads format " + VERSION);
        }
        if (!keyCheck.equals(marks.keyCheck())) {
            throw MasterKey.SETTING.wrong("is not the key that this store was created with");
        }
    }
}
