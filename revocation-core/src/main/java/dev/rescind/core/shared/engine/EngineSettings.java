package dev.rescind.core.shared.engine;

import dev.rescind.common.shared.Topics;
import dev.rescind.core.shared.httpfeed.FeedAccess;
import dev.rescind.core.shared.httpfeed.FeedSource;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * The settings of the same names in docs/reference/settings.md, already checked.
 *
 * @param service the name under which the auth-service lists this instance
 * @param feed empty if the service has no client key, and so has only the log
 */
public record EngineSettings(
        String service,
        String issuer,
        String audience,
        Topics topics,
        Duration clockLeeway,
        Duration purgePeriod,
        Duration jwksRefreshPeriod,
        int tokenCacheSize,
        List<String> trustedIssuers,
        Optional<FeedAccess> feed) {
    FeedSource source() {
        return feed.map(FeedAccess::source).orElse(FeedSource.KAFKA);
    }
}
