package dev.rescind.consumer.shared.http;

import dev.rescind.core.shared.token.VerifiedToken;
import io.quarkus.security.identity.SecurityIdentity;
import java.util.Optional;

/** The admitted token of a third party that counts as anonymous, because no scope has been demanded of it yet. */
public final class WithheldToken {
    public static final String ATTRIBUTE = WithheldToken.class.getName();

    private WithheldToken() {}

    public static Optional<VerifiedToken> of(SecurityIdentity identity) {
        return Optional.ofNullable(identity.<VerifiedToken>getAttribute(ATTRIBUTE));
    }
}
