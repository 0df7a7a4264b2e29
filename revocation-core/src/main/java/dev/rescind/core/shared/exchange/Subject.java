package dev.rescind.core.shared.exchange;

import dev.rescind.common.shared.Protocol;
import dev.rescind.core.shared.token.VerifiedToken;

/** A token to be exchanged: an access token, or the context of a message. */
public record Subject(String token, boolean isContext) {
    public static Subject of(VerifiedToken token) {
        return new Subject(token.raw(), token.type().equals(Protocol.CONTEXT_TYPE));
    }

    @Override
    public String toString() {
        return "Subject[context=" + isContext + "]";
    }
}
