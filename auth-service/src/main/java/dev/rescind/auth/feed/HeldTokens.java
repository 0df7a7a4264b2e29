package dev.rescind.auth.feed;

import dev.rescind.auth.http.ApiException;
import dev.rescind.auth.issuer.IssuerRevocations;
import dev.rescind.auth.oauth.OwnTokens;
import dev.rescind.auth.revocation.Outbox;
import dev.rescind.auth.revocation.Reports;
import dev.rescind.core.shared.token.RefusedException;
import dev.rescind.core.shared.token.VerifiedToken;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;

/** Revokes a token for a resource service, to which its holder has given it up. */
@Singleton
final class HeldTokens {
    private final OwnTokens own;
    private final IssuerRevocations others;
    private final Outbox outbox;
    private final Reports reports;

    HeldTokens(OwnTokens own, IssuerRevocations others, Outbox outbox, Reports reports) {
        this.own = own;
        this.others = others;
        this.outbox = outbox;
        this.reports = reports;
    }

    /** It takes the token and not its id, so the right to the feed is no right to revoke what the client has never seen. */
    void revoke(RoutingContext http, String raw) {
        VerifiedToken token;
        try {
            token = others.verify(raw).orElseGet(() -> own.accessToken(raw));
        } catch (RefusedException.Denied e) {
            throw new ApiException(
                    400, e.refusal().code(), "token is no access token that is known here. " + e.getMessage());
        }
        reports.of(http, false, () -> outbox.revoke(token)).requireDone();
    }
}
