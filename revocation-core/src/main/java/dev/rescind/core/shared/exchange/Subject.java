package dev.rescind.core.shared.exchange;

import dev.rescind.core.shared.token.VerifiedToken;

/** A token to be exchanged: an access token, or the context of a message. */
public record Subject(String token, boolean isContext) {
    public static Subject of(VerifiedToken token) {
        return new Subject(token.raw(), token.claims().containsKey("cnf"));
    }

    @Override
    public String toString() {
        return "Subject[context=" + isContext + "]";
    }
}
