package dev.rescind.consumer.internal.oidc;

import dev.rescind.consumer.internal.http.OtherCredentials;
import dev.rescind.consumer.internal.identity.CredentialKind;
import dev.rescind.consumer.shared.http.Credentials;
import dev.rescind.core.shared.engine.Engine;
import io.quarkus.oidc.AccessTokenCredential;
import io.quarkus.oidc.runtime.OidcAuthenticationMechanism;
import io.quarkus.security.credential.TokenCredential;
import io.quarkus.security.identity.IdentityProviderManager;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.vertx.http.runtime.security.HttpCredentialTransport;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.Optional;
import java.util.function.Supplier;

/** Leaves to quarkus-oidc what the application has set it up for: its web app's logins, and other issuers' tokens. */
@Singleton
final class OidcCredentials implements OtherCredentials, CredentialKind {
    private final OidcAuthenticationMechanism oidc;
    private final Engine engine;

    OidcCredentials(OidcAuthenticationMechanism oidc, Engine engine) {
        this.oidc = oidc;
        this.engine = engine;
    }

    @Override
    public TokenCredential of(String token) {
        return new AccessTokenCredential(token);
    }

    @Override
    public Optional<Uni<SecurityIdentity>> authenticate(
            RoutingContext request, IdentityProviderManager identities, Supplier<Uni<SecurityIdentity>> otherwise) {
        Credentials credentials = Credentials.of(request.request());
        if (credentials.tokens().isEmpty()
                || (!credentials.fromCookie()
                        && engine.claimsToBeOurs(credentials.tokens().get(0)))) {
            return Optional.empty();
        }
        // A web app on the issuer's host or domain is sent Rescind's cookie too, which must not replace its own login.
        HttpCredentialTransport.Type theirs = credentials.fromCookie()
                ? HttpCredentialTransport.Type.AUTHORIZATION_CODE
                : HttpCredentialTransport.Type.AUTHORIZATION;
        return Optional.of(oidc.getCredentialTransport(request)
                .chain(transport -> transport != null && transport.getTransportType() == theirs
                        ? Uni.createFrom().nullItem()
                        : otherwise.get()));
    }
}
