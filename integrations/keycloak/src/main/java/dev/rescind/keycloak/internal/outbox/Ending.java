package dev.rescind.keycloak.internal.outbox;

import org.jspecify.annotations.Nullable;

/**
 * The tokens that have all the given ids, which with none given is every token of the realm.
 *
 * <p>All but {@link #ofToken} are cut-offs, which spare tokens issued later. That goes for a session too, since new
 * tokens may carry its id: those of an offline session after a logout, or of a client that logs in again.
 *
 * @param notBefore Keycloak's not-before policy in epoch seconds, or 0 if the cut-off is at the time of the commit
 */
public record Ending(
        String reason,
        @Nullable String token,
        @Nullable String session,
        @Nullable String user,
        @Nullable String client,
        long notBefore) {

    public static Ending ofToken(String token, Reason reason) {
        return new Ending(reason.wireName(), given(token), null, null, null, 0);
    }

    public static Ending ofSession(String session, Reason reason) {
        return new Ending(reason.wireName(), null, given(session), null, null, 0);
    }

    public static Ending ofClientSession(String session, String client, Reason reason) {
        return new Ending(reason.wireName(), null, given(session), null, given(client), 0);
    }

    public static Ending ofUser(String user, Reason reason) {
        return new Ending(reason.wireName(), null, null, given(user), null, 0);
    }

    public static Ending ofClient(String client, Reason reason) {
        return new Ending(reason.wireName(), null, null, null, given(client), 0);
    }

    public static Ending ofRealm(Reason reason) {
        return new Ending(reason.wireName(), null, null, null, null, 0);
    }

    public Ending issuedBefore(long epochSecond) {
        return new Ending(reason, token, session, user, client, epochSecond);
    }

    /** An event that lacks its id must not end the whole realm's tokens. Oracle stores an empty text as null. */
    private static String given(@Nullable String id) {
        if (id == null || id.isEmpty()) {
            throw new IllegalArgumentException("The event does not say whose tokens have ended");
        }
        return id;
    }
}
