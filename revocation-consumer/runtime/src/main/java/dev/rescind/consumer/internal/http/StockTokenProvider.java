package dev.rescind.consumer.internal.http;

import dev.rescind.consumer.shared.http.EventLoops;
import dev.rescind.core.shared.token.Admission;
import dev.rescind.core.shared.token.RefusedException;
import dev.rescind.core.shared.token.TokenVerifier;
import io.quarkus.security.AuthenticationFailedException;
import io.quarkus.security.identity.AuthenticationRequestContext;
import io.quarkus.security.identity.IdentityProvider;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.identity.request.TokenAuthenticationRequest;
import io.quarkus.smallrye.jwt.runtime.auth.JsonWebTokenCredential;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;

/**
 * Takes every token that smallrye-jwt's own mechanism finds, say under leftover {@code mp.jwt.*} settings, ahead of
 * the stock provider, which knows nothing of revocation.
 */
@Singleton
final class StockTokenProvider implements IdentityProvider<TokenAuthenticationRequest> {
    private final Instance<TokenVerifier> verifier;
    private final Instance<Admission> admission;

    StockTokenProvider(Instance<TokenVerifier> verifier, Instance<Admission> admission) {
        this.verifier = verifier;
        this.admission = admission;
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
        return EventLoops.resume(verifier.get().verify(credential.getToken()))
                .invoke(token -> ThirdPartyRule.applyTo(request, token))
                .<SecurityIdentity>map(
                        token -> Identities.of(admission.get().admit(token)).build())
                .onFailure(RefusedException.class)
                .transform(AuthenticationFailedException::new);
    }
}
