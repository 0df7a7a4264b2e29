package dev.rescind.consumer.internal.identity;

import io.quarkus.arc.DefaultBean;
import io.quarkus.security.identity.SecurityIdentity;
import jakarta.enterprise.context.RequestScoped;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.Set;
import org.eclipse.microprofile.jwt.JsonWebToken;
import org.jspecify.annotations.Nullable;

/** For an application that has neither quarkus-smallrye-jwt nor quarkus-oidc, each of which has its own producer. */
@Singleton
final class DefaultTokenProducer {
    private static final class Nobody implements JsonWebToken {
        @Override
        public @Nullable String getName() {
            return null;
        }

        @Override
        public @Nullable Set<String> getClaimNames() {
            return null;
        }

        @Override
        @SuppressWarnings("TypeParameterUnusedInFormals") // The interface's signature.
        public <T> @Nullable T getClaim(String name) {
            return null;
        }
    }

    @Produces
    @RequestScoped
    @DefaultBean
    JsonWebToken current(SecurityIdentity identity) {
        if (identity.isAnonymous()) {
            return new Nobody();
        }
        if (identity.getPrincipal() instanceof JsonWebToken token) {
            return token;
        }
        throw new IllegalStateException("The current user has no JSON web token");
    }
}
