package dev.rescind.core.shared.settings;

import dev.rescind.core.shared.http.ClientKey;
import dev.rescind.core.shared.httpfeed.FeedAccess;
import dev.rescind.core.shared.httpfeed.FeedSource;
import java.net.URI;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** The settings that decide by which paths revocations come, as a framework has read them. */
public record GivenFeed(
        String source,
        Optional<String> url,
        Optional<String> tokenUrl,
        Optional<String> clientId,
        Optional<String> clientKey,
        boolean servesWhileStale) {
    /** For the auth-service, which may share an environment with services, and is itself the feed. */
    public static final GivenFeed LOG_ALONE = new GivenFeed(
            Defaults.FEED_SOURCE, Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty(), false);

    private static final String TOKEN_PATH = "/oauth/token";

    /** Empty if the service reads the log and has no client key. */
    Optional<FeedAccess> checked(String issuer, Function<String, SettingCheck> checks) {
        FeedSource chosen = checks.apply("rescind.feed.source").parsed(() -> FeedSource.named(source));
        if (chosen.usesHttp() && servesWhileStale) {
            throw checks.apply("rescind.dangerously-accept-revoked-tokens-while-stale")
                    .wrong(
                            "needs rescind.feed.source=kafka, since enforced waits for a follower over HTTP only while its lease runs");
        }
        if (!chosen.usesHttp()
                && Stream.of(clientId, clientKey)
                        .anyMatch(value -> value.orElse("").isBlank())) {
            return Optional.empty();
        }
        String purpose = "It is needed unless rescind.feed.source is kafka.";
        return Optional.of(new FeedAccess(
                chosen,
                location(issuer, checks),
                new ClientKey(
                        checks.apply("rescind.client.id").required(clientId, purpose),
                        checks.apply("rescind.client.key").required(clientKey, purpose))));
    }

    /** A service that reaches the token endpoint by an inner address reaches the feed by the same. */
    private URI location(String issuer, Function<String, SettingCheck> checks) {
        Optional<String> inner = tokenUrl.map(String::strip)
                .filter(it -> it.endsWith(TOKEN_PATH))
                .map(it -> it.substring(0, it.length() - TOKEN_PATH.length()));
        SettingCheck check =
                checks.apply(url.isEmpty() && inner.isPresent() ? "rescind.token-url" : "rescind.feed.url");
        return check.baseUrl(url.orElse(inner.orElse(issuer) + "/feed"));
    }

    @Override
    public String toString() {
        return "GivenFeed[" + source + "]";
    }
}
