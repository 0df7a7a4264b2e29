package dev.rescind.spring.internal.web;

import dev.rescind.core.shared.token.VerifiedToken;

/** Revokes one token. The test helper replaces the default, which writes to the log. */
@FunctionalInterface
public interface TokenRevoker {
    /** Blocks until this instance refuses the token. */
    void revoke(VerifiedToken token);
}
