package dev.rescind.keycloak.internal.delivery;

import dev.rescind.keycloak.internal.outbox.Ending;
import dev.rescind.keycloak.internal.outbox.Entry;
import org.jspecify.annotations.Nullable;

/**
 * An access token, and when its request began and ended, in epoch milliseconds.
 *
 * <p>A request may find a user enabled, spend a while on the password's hash, and sign its token after an admin has
 * disabled the user. If a new second has begun by then, the cut-off misses the token, and it must be revoked by its id.
 */
public record IssuedToken(
        String issuer,
        String id,
        @Nullable String session,
        @Nullable String user,
        @Nullable String client,
        long requestedAt,
        long issuedAt) {

    /** False for nearly all, since a cut-off made during the request can only miss it if the second changed. */
    boolean mayEscape() {
        return requestedAt / 1000 < issuedAt / 1000;
    }

    boolean escaped(Entry entry) {
        Ending ending = entry.ending();
        return entry.issuer().equals(issuer)
                && ending.token() == null
                && ending.notBefore() == 0
                && entry.endedAt() >= requestedAt
                && entry.cutOff() < issuedAt / 1000
                && matches(ending.session(), session)
                && matches(ending.user(), user)
                && matches(ending.client(), client);
    }

    private static boolean matches(@Nullable String ended, @Nullable String own) {
        return ended == null || ended.equals(own);
    }
}
