package dev.rescind.auth;

import dev.rescind.auth.revocation.LogClaim;
import dev.rescind.auth.revocation.LogKeeper;
import dev.rescind.auth.revocation.Sweeper;
import dev.rescind.auth.revocation.TopicSetup;
import dev.rescind.auth.store.Shards;
import dev.rescind.auth.store.Store;
import dev.rescind.auth.store.StoreWatch;
import io.vertx.redis.client.Command;
import io.vertx.redis.client.Request;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Liveness;
import org.eclipse.microprofile.health.Readiness;

@Singleton
final class AuthHealth {
    /** A Redis that could lose data is reported, but does not take logouts out of service. */
    @Produces
    @Singleton
    @Readiness
    HealthCheck store(Store store, StoreWatch watch, Sweeper sweeper, Background background) {
        return () -> {
            // A write, since a primary that has been demoted still answers reads.
            boolean answers = store.send(
                            Shards.GLOBAL, Request.cmd(Command.DEL, Shards.prefix(Shards.GLOBAL) + "nothing"))
                    .handle((reply, failure) -> failure == null)
                    .join();
            var response = HealthCheckResponse.named("rescind-store")
                    .status(answers && background.storeOpen())
                    .withData("outbox", sweeper.waiting());
            watch.warnings().forEach(response::withData);
            background.topicTrouble().ifPresent(cause -> response.withData("topics", cause));
            return response.build();
        };
    }

    /** An unreachable Kafka leaves it up, so that logouts are taken. One that answers and gives it no log does not. */
    @Produces
    @Singleton
    @Readiness
    HealthCheck topics(TopicSetup setup, LogClaim claim, LogKeeper keeper, Background background) {
        return () -> {
            var response = HealthCheckResponse.named("rescind-topics")
                    .status(!claim.contested() && (background.topicsOpen() || !setup.refused()));
            setup.warnings().forEach(response::withData);
            background.topicTrouble().or(keeper::trouble).ifPresent(cause -> response.withData("log", cause));
            return response.build();
        };
    }

    @Produces
    @Singleton
    @Liveness
    HealthCheck loops(Background background) {
        return () -> HealthCheckResponse.named("rescind-loops")
                .status(!background.died())
                .build();
    }
}
