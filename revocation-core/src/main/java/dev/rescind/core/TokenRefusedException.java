package dev.rescind.core;

import dev.rescind.core.shared.http.RefusalHeaders;
import dev.rescind.core.shared.token.BearerHeader;
import dev.rescind.core.shared.token.Refusal;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The caller must be turned away. The message holds nothing that the caller sent, so it can go into the answer. */
public final class TokenRefusedException extends Exception {
    private final Refusal refusal;
    private final boolean asDpop;

    TokenRefusedException(Refusal refusal, @Nullable String authorization) {
        // No stack trace: refusals are ordinary, and anyone can cause them.
        super(refusal.detail(), null, false, false);
        this.refusal = refusal;
        this.asDpop = BearerHeader.isDpop(authorization);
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
        return RefusalHeaders.PLAIN.of(refusal, asDpop);
    }
}
