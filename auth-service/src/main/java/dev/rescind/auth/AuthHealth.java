package dev.rescind.auth;

import dev.rescind.auth.issuer.IssuerLinks;
import dev.rescind.auth.journal.HttpFeed;
import dev.rescind.auth.mail.MailSender;
import dev.rescind.auth.masterkey.MasterKeyRotation;
import dev.rescind.auth.revocation.LogKeeper;
import dev.rescind.auth.revocation.LogLease;
import dev.rescind.auth.revocation.OutboxSweeper;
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
    HealthCheck store(
            Store store,
            StoreWatch watch,
            OutboxSweeper sweeper,
            Lifecycle lifecycle,
            HttpFeed feed,
            MasterKeyRotation rotation,
            MailSender mail) {
        return () -> {
            // A write, since a primary that has been demoted still answers reads.
            boolean answers = store.send(
                            Shards.GLOBAL, Request.cmd(Command.DEL, Shards.prefix(Shards.GLOBAL) + "nothing"))
                    .handle((reply, failure) -> failure == null)
                    .join();
            var response = HealthCheckResponse.named("rescind-store")
                    .status(answers && lifecycle.storeOpen())
                    .withData("outbox", sweeper.waiting());
            watch.warnings().forEach(response::withData);
            rotation.progress().ifPresent(words -> response.withData("master_key", words));
            mail.trouble().ifPresent(cause -> response.withData("mail", cause));
            feed.trouble().ifPresent(cause -> response.withData("http_feed", cause));
            lifecycle.topicTrouble().ifPresent(cause -> response.withData("topics", cause));
            return response.build();
        };
    }

    /**
     * Stays up while Kafka is unreachable, so that logouts are still recorded. It goes down if Kafka answers but will
     * not create the topics, or if another log is in use with this store.
     */
    @Produces
    @Singleton
    @Readiness
    HealthCheck topics(TopicSetup setup, LogLease lease, LogKeeper keeper, Lifecycle lifecycle) {
        return () -> {
            var response = HealthCheckResponse.named("rescind-topics")
                    .status(!lease.contested() && (lifecycle.topicsOpen() || !setup.refused()));
            setup.warnings().forEach(response::withData);
            lifecycle.topicTrouble().or(keeper::trouble).ifPresent(cause -> response.withData("log", cause));
            return response.build();
        };
    }

    /** Stays up, since taking this instance out of service would not bring an issuer's link back. */
    @Produces
    @Singleton
    @Readiness
    HealthCheck issuers(IssuerLinks links) {
        return () -> {
            var response = HealthCheckResponse.named("rescind-issuers").up();
            links.warnings().forEach(response::withData);
            return response.build();
        };
    }

    @Produces
    @Singleton
    @Liveness
    HealthCheck loops(Lifecycle lifecycle) {
        return () -> HealthCheckResponse.named("rescind-loops")
                .status(!lifecycle.died())
                .build();
    }
}
