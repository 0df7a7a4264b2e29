package dev.rescind.auth.store;

import io.quarkus.arc.Unremovable;
import io.quarkus.redis.client.RedisOptionsCustomizer;
import io.vertx.redis.client.RedisOptions;
import jakarta.inject.Singleton;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Keeps what Quarkus made of the {@code quarkus.redis.*} settings, from which each {@link ConnectionPool} makes its client. */
@Singleton
@Unremovable
final class RedisClientOptions implements RedisOptionsCustomizer {
    private volatile @Nullable RedisOptions options;

    @Override
    public void customize(String clientName, RedisOptions built) {
        options = built;
    }

    RedisOptions copy() {
        return new RedisOptions(Objects.requireNonNull(options));
    }
}
