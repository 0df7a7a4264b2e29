package dev.rescind.auth.issuer;

import dev.rescind.auth.http.Text;
import dev.rescind.common.shared.ForeignIds;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What to revoke at another issuer.
 *
 * @param id the id of the token or the session, or the scope of the cut-off, in the log's terms
 * @param user the issuer's id of the user, if it is known
 */
record Target(Kind kind, String id, @Nullable String user) {
    enum Kind {
        TOKEN(ForeignIds.TOKEN_KIND),
        /** Whenever its tokens were issued. */
        SESSION("issuer_session"),
        /** The tokens that were issued up to a second. */
        CUT_OFF("cut_off");

        final String wireName;

        Kind(String wireName) {
            this.wireName = wireName;
        }
    }

    /** The user as a record's {@code subject}, which is shown on pages and in logs. */
    @Nullable
    String subject() {
        return user == null ? null : Text.line(user, 256);
    }

    static Target token(ForeignIds ids, String token) {
        return new Target(Kind.TOKEN, ids.token(token), null);
    }

    static Target session(ForeignIds ids, String session, @Nullable String user, boolean asCutOff) {
        return new Target(asCutOff ? Kind.CUT_OFF : Kind.SESSION, ids.session(session), user);
    }

    static Target grant(ForeignIds ids, String session, String client) {
        return new Target(Kind.CUT_OFF, ids.grant(session, client), null);
    }

    static Target user(ForeignIds ids, String user) {
        return new Target(Kind.CUT_OFF, ids.user(user), user);
    }

    static Target client(ForeignIds ids, String client) {
        return new Target(Kind.CUT_OFF, ids.client(client), null);
    }

    static Target all(ForeignIds ids) {
        return new Target(Kind.CUT_OFF, ids.all(), null);
    }

    /**
     * For a signal that names a session, a user or both; an empty string is neither. Auth0's and Okta's access tokens
     * name no session, so any of the user's might be of this one, and they go too.
     */
    static List<Target> logout(IssuerRecord issuer, String session, String user) {
        ForeignIds ids = issuer.ids();
        if (session.isEmpty()) {
            return user.isEmpty() ? List.of() : List.of(user(ids, user));
        }
        Target named = session(
                ids,
                session,
                user.isEmpty() ? null : user,
                issuer.terms().preset().reusesSessionIds());
        return user.isEmpty() ? List.of(named) : List.of(named, new Target(Kind.CUT_OFF, ids.sessionless(user), user));
    }
}
