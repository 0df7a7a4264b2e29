package dev.rescind.core.shared.issuer;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What an admin has said of another issuer. The auth-service stores it, and each service that trusts it has a copy.
 *
 * @param jwksUrl null if it is found by discovery
 * @param claims the paths that replace the preset's
 * @param maxTokenLifetime in seconds: a revocation is kept this long, so a token that lives longer is refused
 * @param issuedAtOffset the seconds by which the issuer dates {@code iat} back
 * @param revision new with each change
 */
public record RegisteredIssuer(
        String id,
        String issuer,
        List<String> audiences,
        Preset preset,
        @Nullable String jwksUrl,
        Map<String, List<String>> claims,
        long maxTokenLifetime,
        @Nullable EarlierLimit earlierLimit,
        long issuedAtOffset,
        long heartbeatTimeout,
        boolean requireHeartbeat,
        String revision) {
    /**
     * Revocations up to {@code issuedUpTo} were made to last for a shorter lifetime than the present one. Tokens from
     * that time stay under it, or raising the limit would bring some of them back.
     */
    public record EarlierLimit(long issuedUpTo, long lifetime) {}

    /** For what the issuer signs under another name, as Okta does its security events. */
    public RegisteredIssuer signedBy(String otherIssuer, @Nullable String otherKeys) {
        return new RegisteredIssuer(
                id,
                otherIssuer,
                audiences,
                preset,
                otherKeys,
                claims,
                maxTokenLifetime,
                earlierLimit,
                issuedAtOffset,
                heartbeatTimeout,
                requireHeartbeat,
                revision);
    }

    public ClaimPaths paths() {
        return preset.paths(audiences).with(claims);
    }

    long longestLifetime(long issuedAt) {
        return earlierLimit != null && issuedAt <= earlierLimit.issuedUpTo()
                ? Math.min(earlierLimit.lifetime(), maxTokenLifetime)
                : maxTokenLifetime;
    }
}
