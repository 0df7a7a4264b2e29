package dev.rescind.core.shared.engine;

import dev.rescind.common.shared.Topics;
import java.time.Duration;
import java.util.List;

/**
 * The settings of the same names in docs/settings.md, already checked.
 *
 * @param service the name under which the auth-service lists this instance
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
        List<String> trustedIssuers) {}
