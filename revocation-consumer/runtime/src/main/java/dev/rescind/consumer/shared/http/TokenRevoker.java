package dev.rescind.consumer.shared.http;

import dev.rescind.core.shared.token.VerifiedToken;

/** Revokes one token. The auth-service replaces the default, to go through its outbox. */
@FunctionalInterface
public interface TokenRevoker {
    /** Blocks until the revocation is in the log, or throws {@link RefusedException.Undecided}. */
    void revoke(VerifiedToken token);
}
