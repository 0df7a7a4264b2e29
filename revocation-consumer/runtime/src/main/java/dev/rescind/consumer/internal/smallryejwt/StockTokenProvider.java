package dev.rescind.consumer.internal.smallryejwt;

import dev.rescind.consumer.internal.http.Challenges;
import dev.rescind.consumer.internal.identity.CredentialKind;
import dev.rescind.consumer.internal.identity.Identities;
import dev.rescind.consumer.shared.vertx.EventLoops;
import dev.rescind.core.shared.engine.Engine;
import dev.rescind.core.shared.token.RefusedException;
import io.quarkus.security.AuthenticationFailedException;
import io.quarkus.security.credential.TokenCredential;
import io.quarkus.security.identity.AuthenticationRequestContext;
import io.quarkus.security.identity.IdentityProvider;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.identity.request.TokenAuthenticationRequest;
import io.quarkus.smallrye.jwt.runtime.auth.JsonWebTokenCredential;
import io.quarkus.vertx.http.runtime.security.HttpSecurityUtils;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;

/**
 * Takes every token that smallrye-jwt's own mechanism finds, say under leftover {@code mp.jwt.*} settings or on a path
 * that is pinned to {@code bearer}, ahead of the stock provider, which knows nothing of revocation.
 */
@Singleton
final class StockTokenProvider implements IdentityProvider<TokenAuthenticationRequest>, CredentialKind {
    private final Provider<Engine> engine;
    private final Provider<Identities> identities;
    private final Provider<Challenges> challenges;

    StockTokenProvider(Provider<Engine> engine, Provider<Identities> identities, Provider<Challenges> challenges) {
        this.engine = engine;
        this.identities = identities;
        this.challenges = challenges;
    }

    @Override
    public TokenCredential of(String token) {
        return new JsonWebTokenCredential(token);
    }

    @Override
    public Class<TokenAuthenticationRequest> getRequestType() {
        return TokenAuthenticationRequest.class;
    }

    @Override
    public int priority() {
        return Integer.MAX_VALUE;
    }

    @Override
    public Uni<SecurityIdentity> authenticate(
            TokenAuthenticationRequest request, AuthenticationRequestContext context) {
        if (!(request.getToken() instanceof JsonWebTokenCredential credential)) {
            return Uni.createFrom().nullItem();
        }
        return EventLoops.resume(engine.get().verifier().verify(credential.getToken()))
                .map(token -> identities
                        .get()
                        .answer(request, engine.get().admission().admit(token)))
                .onFailure(RefusedException.class)
                .transform(refused -> {
                    RoutingContext http = HttpSecurityUtils.getRoutingContextAttribute(request);
                    if (http != null) {
                        challenges.get().refuse(http, refused.refusal());
                    }
                    return new AuthenticationFailedException(refused);
                });
    }
}
