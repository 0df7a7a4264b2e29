package dev.rescind.auth.feed;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.rescind.auth.client.ProvenClient;
import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.oauth.ClientAuthentication;
import dev.rescind.auth.store.Digests;
import dev.rescind.common.shared.Protocol;
import dev.rescind.core.shared.view.RevokedIds;
import dev.rescind.core.shared.view.Standing;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;

/** Finds out which client calls the feed, and that it may. */
@Singleton
final class FeedClients {
    /** So a client's instances share one call to Redis. With Kafka away, a deleted key works for this long. */
    private static final Duration REMEMBERED = Duration.ofSeconds(2);

    private final Cache<String, CompletableFuture<ProvenClient>> checks = Caffeine.newBuilder()
            .expireAfterWrite(REMEMBERED)
            .maximumSize(10_000)
            .build();
    private final ClientAuthentication clients;
    private final RevokedIds view;

    FeedClients(ClientAuthentication clients, RevokedIds view) {
        this.clients = clients;
        this.view = view;
    }

    /** Completes with the client's id. */
    CompletableFuture<String> caller(RoutingContext http) {
        String digest = Digests.sha256(Objects.toString(http.request().getHeader("Authorization"), ""));
        return check(digest, http)
                // A change to the client's rights revokes its key's session too, and the key goes on with a new one.
                .thenCompose(proven -> view.standing(proven.session()) == Standing.LIVE
                        ? CompletableFuture.completedFuture(proven)
                        : checkAnew(digest, http))
                .thenApply(proven -> {
                    if (!proven.client().scopes().contains(Protocol.FEED_SCOPE)) {
                        throw new ApiException(
                                403, "forbidden", "The client lacks the scope " + Protocol.FEED_SCOPE + ".");
                    }
                    return proven.client().id();
                });
    }

    private CompletableFuture<ProvenClient> checkAnew(String digest, RoutingContext http) {
        checks.invalidate(digest);
        return check(digest, http);
    }

    private CompletableFuture<ProvenClient> check(String digest, RoutingContext http) {
        CompletableFuture<ProvenClient> check = checks.get(digest, absent -> clients.byBasic(http));
        return check.whenComplete((proven, failure) -> {
            if (failure != null) {
                checks.asMap().remove(digest, check);
            }
        });
    }
}
