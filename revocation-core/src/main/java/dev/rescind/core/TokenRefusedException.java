package dev.rescind.core;

import dev.rescind.core.shared.token.Refusal;
import java.util.Map;

/** The caller must be turned away. The message holds nothing that the caller sent, so it can go into the answer. */
public final class TokenRefusedException extends Exception {
    private final Refusal refusal;

    TokenRefusedException(Refusal refusal) {
        // No stack trace: refusals are ordinary, and anyone can cause them.
        super(refusal.detail(), null, false, false);
        this.refusal = refusal;
    }

    /** 401 for a bad token. 503 if this process cannot tell, in which case the client should keep the token. */
    public int status() {
        return refusal.status();
    }

    /** Such as {@code token_revoked} or {@code view_stale}; the list is open. */
    public String code() {
        return refusal.code();
    }

    /** {@code WWW-Authenticate} or {@code Retry-After}, for an HTTP answer. */
    public Map<String, String> headers() {
        return refusal.headers();
    }
}
