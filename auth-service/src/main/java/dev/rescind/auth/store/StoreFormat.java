package dev.rescind.auth.store;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rescind.auth.settings.MasterKey;
import dev.rescind.consumer.shared.settings.Setting;
import jakarta.inject.Singleton;

/** Refuses a store that this release, or this master key, cannot use. */
@Singleton
public final class StoreFormat {
    private static final int VERSION = 1;
    private static final Script OPEN = new Script("store/open");

    private final Store store;
    private final String keyCheck;

    StoreFormat(Store store, MasterKey masterKey) {
        this.store = store;
        this.keyCheck = Digests.base64(masterKey.derive("key check"));
    }

    public void open() {
        JsonNode meta =
                store.run(OPEN, Shards.GLOBAL, Args.of("format", VERSION).and("key_check", keyCheck));
        if (meta.path("format").asInt() != VERSION) {
            throw new Setting("quarkus.redis.hosts")
                    .wrong("names a store of format " + meta.path("format").asInt() + ", and this release reads format "
                            + VERSION);
        }
        if (!keyCheck.equals(meta.path("key_check").asText())) {
            throw MasterKey.SETTING.wrong("is not the key that this store was created with");
        }
    }
}
