package dev.rescind.auth.issuer;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rescind.auth.body.Member;
import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.revocation.Change;
import dev.rescind.core.shared.token.RefusedException;
import jakarta.inject.Singleton;
import java.util.List;

/** OpenID Connect Back-Channel Logout 1.0, sections 2.6 to 2.8. It goes by the token's own time, so a replay ends nothing new. */
@Singleton
final class BackChannelLogouts {
    private static final String EVENT = "http://schemas.openid.net/event/backchannel-logout";

    private final Issuers issuers;
    private final SignalTokens tokens;
    private final IssuerRevoker revoker;

    BackChannelLogouts(Issuers issuers, SignalTokens tokens, IssuerRevoker revoker) {
        this.issuers = issuers;
        this.tokens = tokens;
        this.revoker = revoker;
    }

    Change logOut(String id, Member<String> logoutToken) {
        Issuer issuer = issuers.get(id);
        JsonNode claims;
        try {
            claims = tokens.verify(issuer, logoutToken.required(), "logout+jwt");
        } catch (RefusedException.Denied e) {
            throw ApiException.invalid("logout_token is refused. " + e.getMessage());
        }
        List<Target> targets = Target.logout(
                issuer.record(), SignalTokens.text(claims.path("sid")), SignalTokens.text(claims.path("sub")));
        if (!claims.path("events").path(EVENT).isObject() || targets.isEmpty()) {
            throw ApiException.invalid("logout_token needs the logout event, and sub or sid.");
        }
        return revoker.revoke(issuer.record(), targets, SignalTokens.second(claims.path("iat")), "backchannel_logout");
    }
}
