package dev.rescind.auth.federation;

import org.jspecify.annotations.Nullable;

/**
 * The provider that is registered for a SAML issuer.
 *
 * @param deletedMillis when an earlier provider with this issuer was last deleted; null if none ever was
 */
public record SamlIssuer(Provider provider, @Nullable Long deletedMillis) {
    /** Deleting a provider revokes its assertions, and registering the issuer again must not bring them back. */
    public boolean deletedSince(long millis) {
        return deletedMillis != null && deletedMillis >= millis;
    }
}
