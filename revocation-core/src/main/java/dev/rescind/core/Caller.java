package dev.rescind.core;

import dev.rescind.core.shared.token.AdmittedToken;
import dev.rescind.core.shared.token.VerifiedToken;
import java.time.Instant;
import java.util.Map;
import java.util.Set;

/** Whoever holds a token that was good when it was checked. */
public final class Caller {
    private final VerifiedToken token;

    Caller(AdmittedToken admitted) {
        this.token = admitted.token();
    }

    /** The id of the user, or of the client if it calls as itself. */
    public String subject() {
        return token.subject();
    }

    /** The URL of the issuer whose user this is, also after an exchange. With several trusted issuers, only this and the subject together name one user. */
    public String issuer() {
        return token.issuer();
    }

    /** Empty if another issuer's token names none. */
    public String session() {
        return token.session();
    }

    public Set<String> roles() {
        return token.roles();
    }

    public Set<String> scopes() {
        return token.scopes();
    }

    /** Whether someone else's application holds the token. Let it do only what its {@link #scopes} allow. */
    public boolean isThirdParty() {
        return token.thirdParty();
    }

    public Instant expiresAt() {
        return Instant.ofEpochSecond(token.expires());
    }

    /** As maps, lists, strings, numbers and booleans. Other requests with this token share them, so change none. */
    public Map<String, Object> claims() {
        return token.claims();
    }

    @Override
    public String toString() {
        return "Caller[" + token.subject() + "]";
    }
}
