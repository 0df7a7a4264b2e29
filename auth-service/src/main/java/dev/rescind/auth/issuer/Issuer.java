package dev.rescind.auth.issuer;

import dev.rescind.core.shared.issuer.IssuerStatement;
import dev.rescind.core.shared.issuer.RegisteredIssuer;
import org.jspecify.annotations.Nullable;

/**
 * An issuer as it was just read from the store.
 *
 * @param stored the JSON of its record
 * @param heardAt the second of its last heartbeat, if it has sent one
 * @param heardForMs for how much longer that counts
 * @param revoked the JSON of its last revocation, as an {@link RegisteredIssuer.EarlierLimit}, or the empty string
 */
public record Issuer(
        IssuerRecord record, String stored, @Nullable Long heardAt, long heardForMs, String revoked) {
    public enum Link {
        NONE,
        ALIVE,
        SILENT
    }

    public String id() {
        return record.id();
    }

    public RegisteredIssuer terms() {
        return record.terms();
    }

    public Link link() {
        if (heardForMs > 0) {
            return Link.ALIVE;
        }
        return heardAt != null || terms().requireHeartbeat() ? Link.SILENT : Link.NONE;
    }

    IssuerStatement statement(long contextLifetime) {
        return new IssuerStatement(terms(), contextLifetime, heardAt == null ? null : heardForMs);
    }
}
