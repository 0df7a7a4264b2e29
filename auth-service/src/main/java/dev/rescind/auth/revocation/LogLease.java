package dev.rescind.auth.revocation;

import dev.rescind.auth.store.Args;
import dev.rescind.auth.store.Script;
import dev.rescind.auth.store.Shards;
import dev.rescind.auth.store.Store;
import dev.rescind.consumer.shared.settings.Setting;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a store to one log. Two auth-services on different logs would each take the other's for a recreated topic, and
 * each service would hear of only some of the revocations.
 */
@Singleton
public final class LogLease {
    private static final Script<Optional<Rival>> RENEW = Script.optional("revocation/log-lease", Rival.class);
    private static final long LEASE_MILLIS = 15_000;

    /**
     * A rival log that is still being renewed after this time is really in use. Before that, it may be the old id of
     * a shared topic whose recreation another auth-service has yet to notice.
     */
    private static final long SETTLING_MILLIS = 4000;

    /** Another topic that holds the lease, and how long ago it was last renewed. */
    private record Rival(long ageMs) {}

    private final Store store;
    private final Map<String, Boolean> heldBefore = new HashMap<>();
    private volatile String held = "";
    private volatile @Nullable Long contestedSince;
    private volatile boolean refused;

    LogLease(Store store) {
        this.store = store;
    }

    /** The id of the topic that this instance writes to, if that is the store's log. */
    Optional<String> held() {
        return Optional.of(held).filter(log -> !log.isEmpty());
    }

    public boolean contested() {
        return contestedSince != null;
    }

    boolean refused() {
        return refused;
    }

    /**
     * Takes or renews the lease, and throws if another log has it: a configuration error once it is clear that the
     * other log is in use.
     */
    void renew(String log) {
        // A topic that this instance once held and that now has a new id was recreated, and is no rival.
        Map<String, Boolean> superseded = heldBefore.containsKey(log) ? Map.of() : heldBefore;
        Optional<Rival> rival = store.run(
                RENEW,
                Shards.GLOBAL,
                Args.of("log", log).and("lease_ms", LEASE_MILLIS).and("superseded", superseded));
        held = rival.isEmpty() ? log : "";
        if (rival.isEmpty()) {
            heldBefore.put(log, true);
            contestedSince = null;
            return;
        }
        long since = Objects.requireNonNullElse(contestedSince, System.nanoTime());
        contestedSince = since;
        refused = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - since)
                        - rival.get().ageMs()
                > SETTLING_MILLIS;
        if (refused) {
            throw new Setting("kafka.bootstrap.servers")
                    .wrong("or rescind.topic-prefix leads to another revocation log than the one that"
                            + " another auth-service uses with this Redis. To move to another Kafka, stop every auth-service"
                            + " first; see docs/operations/production.md");
        }
        throw new KafkaException("another revocation log was in use with this Redis a moment ago");
    }
}
