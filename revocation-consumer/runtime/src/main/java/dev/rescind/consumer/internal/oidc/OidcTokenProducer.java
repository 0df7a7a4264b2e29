package dev.rescind.consumer.internal.oidc;

import dev.rescind.consumer.shared.token.TokenPrincipal;
import io.quarkus.security.identity.SecurityIdentity;
import io.smallrye.common.annotation.Identifier;
import jakarta.annotation.Priority;
import jakarta.enterprise.context.RequestScoped;
import jakarta.enterprise.inject.Alternative;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import org.eclipse.microprofile.jwt.JsonWebToken;

/** The producer of quarkus-oidc would parse the token anew, and lose the name and roles of a SAML caller. */
@Singleton
@Alternative
@Priority(3)
final class OidcTokenProducer {
    /** A build step has put the qualifier on the stock producer. */
    @Produces
    @RequestScoped
    JsonWebToken current(SecurityIdentity identity, @Identifier("quarkus-oidc") JsonWebToken stock) {
        return identity.getPrincipal() instanceof JsonWebToken token
                        && TokenPrincipal.find(token).isPresent()
                ? token
                : stock;
    }
}
