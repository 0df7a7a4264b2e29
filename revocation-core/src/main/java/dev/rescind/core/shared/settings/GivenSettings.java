package dev.rescind.core.shared.settings;

import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** The settings of the same names in docs/reference/settings.md, as a framework has read them and not yet checked. */
public record GivenSettings(
        Optional<String> issuer,
        String audience,
        Optional<String> jwksUrl,
        Duration jwksRefreshPeriod,
        Optional<String> publicKey,
        Duration clockLeeway,
        Duration maxStaleness,
        Duration purgePeriod,
        int tokenCacheSize,
        String topicPrefix,
        List<String> allowedOrigins,
        String thirdParties,
        List<String> trustedIssuers,
        List<String> publicUrls,
        Metadata resourceMetadata,
        GivenFeed feed) {

    public record Metadata(boolean enabled, List<String> scopes, List<String> authorizationServers) {}
}
