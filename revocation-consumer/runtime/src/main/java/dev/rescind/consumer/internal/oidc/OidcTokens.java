package dev.rescind.consumer.internal.oidc;

import dev.rescind.consumer.shared.http.Presentations;
import dev.rescind.consumer.shared.vertx.EventLoops;
import dev.rescind.core.shared.engine.Engine;
import dev.rescind.core.shared.token.AcceptedTokens;
import dev.rescind.core.shared.token.AdmittedToken;
import dev.rescind.core.shared.token.BearerHeader;
import dev.rescind.core.shared.token.VerifiedToken;
import dev.rescind.core.shared.view.Standing;
import io.quarkus.oidc.AccessTokenCredential;
import io.quarkus.oidc.AuthorizationCodeTokens;
import io.quarkus.oidc.IdTokenCredential;
import io.quarkus.security.credential.TokenCredential;
import io.quarkus.security.identity.SecurityIdentity;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The revocation check for what quarkus-oidc has accepted, as a bearer token or in a session. */
@Singleton
final class OidcTokens {
    private final Engine engine;
    private final Presentations presentations;

    OidcTokens(Engine engine, Presentations presentations) {
        this.presentations = presentations;
        this.engine = engine;
    }

    /** Empty if the identity is none of Rescind's business. Otherwise the result fails with a {@link RefusedException}. */
    Optional<Uni<VerifiedToken>> check(SecurityIdentity identity, RoutingContext request) {
        AcceptedTokens accepted = engine.accepted();
        AuthorizationCodeTokens session = sessionOf(request);
        // These stand in where an augmentor has built a new identity without the credentials.
        String sentAccess = session != null
                ? session.getAccessToken()
                : BearerHeader.token(request.request().getHeader("Authorization"))
                        .orElse(null);
        String sentId = session == null ? null : session.getIdToken();
        // A session's access token may be opaque or for some other service, and a tenant may keep only the ID token.
        return token(identity.getCredential(AccessTokenCredential.class), sentAccess)
                .filter(session == null ? accepted::covers : accepted::claimsAKnownIssuer)
                .map(accepted::bearer)
                .or(() -> token(identity.getCredential(IdTokenCredential.class), sentId)
                        .filter(accepted::covers)
                        .map(accepted::login))
                .map(verified -> EventLoops.resume(verified)
                        .map(token -> admit(token, session != null, request).token()));
    }

    /** A session's token never left the application, which is itself its holder. */
    private AdmittedToken admit(VerifiedToken token, boolean inSession, RoutingContext request) {
        return inSession
                ? engine.admission().admit(token, Standing.LIVE)
                : engine.admission().admit(token, presentations.of(request));
    }

    static @Nullable AuthorizationCodeTokens sessionOf(RoutingContext request) {
        return request.get(AuthorizationCodeTokens.class.getName());
    }

    private static Optional<String> token(@Nullable TokenCredential held, @Nullable String sent) {
        return Optional.ofNullable(held).map(TokenCredential::getToken).or(() -> Optional.ofNullable(sent));
    }
}
