package dev.rescind.consumer.internal.oidc;

import dev.rescind.common.shared.Protocol;
import dev.rescind.consumer.shared.settings.CheckedSettings;
import dev.rescind.consumer.shared.settings.ConsumerSettings;
import dev.rescind.consumer.shared.vertx.EventLoops;
import dev.rescind.core.shared.engine.Engine;
import dev.rescind.core.shared.token.BearerHeader;
import dev.rescind.core.shared.token.IssuerKeys;
import dev.rescind.core.shared.token.RefusedException;
import dev.rescind.core.shared.token.TokenVerifier;
import dev.rescind.core.shared.token.VerifiedToken;
import dev.rescind.core.shared.view.RevokedIds;
import io.quarkus.oidc.AccessTokenCredential;
import io.quarkus.oidc.AuthorizationCodeTokens;
import io.quarkus.oidc.IdTokenCredential;
import io.quarkus.security.credential.TokenCredential;
import io.quarkus.security.identity.SecurityIdentity;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The revocation check for Rescind's tokens that quarkus-oidc has accepted, as a bearer token or in a session. */
@Singleton
final class AcceptedTokens {
    private final TokenVerifier accessTokens;
    private final TokenVerifier idTokens;
    private final Engine engine;

    AcceptedTokens(
            ConsumerSettings settings, CheckedSettings checked, IssuerKeys keys, RevokedIds view, Engine engine) {
        // The audience is the tenant's to check.
        Function<String, TokenVerifier> verifier =
                type -> new TokenVerifier(type, checked.issuer(), any -> true, keys, view, settings.tokenCacheSize());
        this.accessTokens = verifier.apply(Protocol.ACCESS_TOKEN_TYPE);
        this.idTokens = verifier.apply("JWT");
        this.engine = engine;
    }

    /** Empty if the identity is another issuer's. Otherwise the result fails with a {@link RefusedException}. */
    Optional<Uni<VerifiedToken>> check(SecurityIdentity identity, RoutingContext request) {
        AuthorizationCodeTokens session = sessionOf(request);
        // These stand in where an augmentor has built a new identity without the credentials.
        String sentAccess = session != null
                ? session.getAccessToken()
                : BearerHeader.token(request.request().getHeader("Authorization"))
                        .orElse(null);
        String sentId = session == null ? null : session.getIdToken();
        // A tenant may be set up to keep only the ID token.
        return ours(identity.getCredential(AccessTokenCredential.class), sentAccess)
                .map(accessTokens::verify)
                .or(() -> ours(identity.getCredential(IdTokenCredential.class), sentId)
                        .map(idTokens::verify))
                .map(verified -> EventLoops.resume(verified)
                        .map(token -> engine.admission().admit(token).token()));
    }

    static @Nullable AuthorizationCodeTokens sessionOf(RoutingContext request) {
        return request.get(AuthorizationCodeTokens.class.getName());
    }

    private Optional<String> ours(@Nullable TokenCredential held, @Nullable String sent) {
        return Optional.ofNullable(held)
                .map(TokenCredential::getToken)
                .or(() -> Optional.ofNullable(sent))
                .filter(engine::claimsToBeOurs);
    }
}
