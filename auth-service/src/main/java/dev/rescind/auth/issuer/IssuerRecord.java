package dev.rescind.auth.issuer;

import dev.rescind.common.shared.ForeignIds;
import dev.rescind.core.shared.issuer.RegisteredIssuer;
import org.jspecify.annotations.Nullable;

/**
 * An issuer as it is stored.
 *
 * @param terms the part that services are told
 * @param createdAt as RFC 3339 text
 */
public record IssuerRecord(RegisteredIssuer terms, Signals signals, String createdAt) {
    /** Who signs its security events, and for whom. Each is null unless the admin has set it. */
    public record Signals(
            @Nullable String issuer,
            @Nullable String jwksUrl,
            @Nullable String audience) {}

    public String id() {
        return terms.id();
    }

    ForeignIds ids() {
        return new ForeignIds(terms.issuer());
    }
}
