package dev.rescind.spring.internal.settings;

import static java.time.temporal.ChronoUnit.SECONDS;

import dev.rescind.core.shared.settings.Defaults;
import dev.rescind.core.shared.settings.GivenFeed;
import dev.rescind.core.shared.settings.GivenSettings;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.convert.DurationUnit;

/**
 * Described for users in docs/reference/settings.md. An IDE shows the texts below.
 *
 * @param issuer The auth-service's public URL. Required.
 * @param trustedIssuers Ids of other issuers, registered at the auth-service, whose tokens this service takes.
 * @param audience What the aud claim of Rescind's tokens must include.
 * @param jwksUrl Where to fetch Rescind's keys. By default, the issuer + /.well-known/jwks.json.
 * @param jwksRefreshPeriod How often the keys are fetched, from 1s to 1d.
 * @param publicKey PEM text, or the path of a PEM file, whose keys take the place of those of the JWKS.
 * @param clockLeeway Tolerance for exp, nbf and iat, from 0s to 5m.
 * @param maxStaleness How long this instance serves without proof that it is caught up, from 1s to 30m.
 * @param dangerouslyAcceptRevokedTokensWhileStale Whether to serve past max-staleness instead of answering 503.
 * @param purgePeriod How often outlived revocations leave memory, from 100ms to 1d.
 * @param tokenCacheSize How many verified tokens are cached. Expiry and revocation are checked on every request.
 * @param topicPrefix The revocation log is this prefix + .revocations. It must match the auth-service's.
 * @param allowedOrigins Origins whose pages may write with the rescind_access cookie.
 * @param publicUrls The URLs by which clients reach this service, to which DPoP proofs are held.
 * @param thirdParties With need-scope, a third-party app reaches only the routes that demand one of its scopes.
 * @param kafka Kafka client settings for the revocation log alone, laid over spring.kafka.* and kafka.*.
 * @param tokenUrl Where to exchange tokens. By default, the issuer + /oauth/token.
 * @param channels Kafka channels that carry the user, by name.
 */
@ConfigurationProperties("rescind")
public record RescindProperties(
        @Nullable String issuer,
        @DefaultValue List<String> trustedIssuers,
        @DefaultValue(Defaults.AUDIENCE) String audience,
        @Nullable String jwksUrl,

        @DefaultValue(Defaults.JWKS_REFRESH_PERIOD) @DurationUnit(SECONDS)
        Duration jwksRefreshPeriod,

        @Nullable String publicKey,

        @DefaultValue(Defaults.CLOCK_LEEWAY) @DurationUnit(SECONDS)
        Duration clockLeeway,

        @DefaultValue(Defaults.MAX_STALENESS) @DurationUnit(SECONDS)
        Duration maxStaleness,

        @DefaultValue("false") boolean dangerouslyAcceptRevokedTokensWhileStale,

        @DefaultValue(Defaults.PURGE_PERIOD) @DurationUnit(SECONDS)
        Duration purgePeriod,

        @DefaultValue(Defaults.TOKEN_CACHE_SIZE) int tokenCacheSize,
        @DefaultValue(Defaults.TOPIC_PREFIX) String topicPrefix,
        @DefaultValue List<String> allowedOrigins,
        @DefaultValue List<String> publicUrls,
        @DefaultValue ResourceMetadata resourceMetadata,
        @DefaultValue(Defaults.THIRD_PARTIES) String thirdParties,
        @DefaultValue Map<String, String> kafka,
        @DefaultValue Feed feed,
        @DefaultValue RevocationApi revocationApi,
        @Nullable String tokenUrl,
        @DefaultValue Client client,
        @DefaultValue Map<String, Channel> channels) {

    /**
     * How revocations reach this service.
     *
     * @param source kafka, http, or both: fresh while either works. The last two need rescind.client.id and its key.
     * @param url Where the auth-service serves the feed and its snapshots. By default, the issuer + /feed.
     */
    public record Feed(
            @DefaultValue(Defaults.FEED_SOURCE) String source,
            @Nullable String url) {}

    /**
     * The token revocation routes.
     *
     * @param enabled Whether to serve the /tokens/revocation routes.
     */
    public record RevocationApi(@DefaultValue("false") boolean enabled) {}

    /**
     * What this service tells clients of itself (RFC 9728).
     *
     * @param enabled Whether to publish it. The audience must then be this service's public URL.
     * @param scopes The scopes that clients should ask for.
     * @param authorizationServers Where clients get tokens. By default, the issuer.
     */
    public record ResourceMetadata(
            @DefaultValue("false") boolean enabled,
            @DefaultValue List<String> scopes,
            @DefaultValue List<String> authorizationServers) {}

    /**
     * This service's record at the auth-service.
     *
     * @param id This service's client id. Needed to send messages, for snapshots and for the feed over HTTP.
     * @param key This service's client key.
     */
    public record Client(@Nullable String id, @Nullable String key) {
        @Override
        public String toString() {
            return "Client[" + id + "]";
        }
    }

    /**
     * One channel. A variable does not show where the name ends, so look a channel up by its name as well.
     *
     * @param userContext Whether the channel carries the user.
     * @param requireUser Whether a send with no user fails instead of going as the service.
     * @param runAfterLogout Whether what was sent before a plain logout still runs.
     * @param stallLimit How long a record may go unacknowledged before health reports it, from 1s to 1d.
     */
    public record Channel(
            @DefaultValue("false") boolean userContext,
            @Nullable Boolean requireUser,
            @DefaultValue("false") boolean runAfterLogout,

            @DefaultValue(Defaults.STALL_LIMIT) @DurationUnit(SECONDS)
            Duration stallLimit) {}

    public GivenSettings given() {
        return new GivenSettings(
                ifSet(issuer),
                audience,
                ifSet(jwksUrl),
                jwksRefreshPeriod,
                ifSet(publicKey),
                clockLeeway,
                maxStaleness,
                purgePeriod,
                tokenCacheSize,
                topicPrefix,
                allowedOrigins,
                thirdParties,
                trustedIssuers,
                publicUrls,
                new GivenSettings.Metadata(
                        resourceMetadata.enabled(), resourceMetadata.scopes(), resourceMetadata.authorizationServers()),
                new GivenFeed(
                        ifSet(feed.source()).orElse(Defaults.FEED_SOURCE),
                        ifSet(feed.url()),
                        ifSet(tokenUrl),
                        ifSet(client.id()),
                        ifSet(client.key()),
                        dangerouslyAcceptRevokedTokensWhileStale));
    }

    /** An empty variable counts as unset, as it does in Quarkus. */
    public static Optional<String> ifSet(@Nullable String value) {
        return Optional.ofNullable(value).filter(text -> !text.isBlank());
    }

    /** The Kafka settings may hold a password. */
    @Override
    public String toString() {
        return "RescindProperties[" + issuer + "]";
    }
}
