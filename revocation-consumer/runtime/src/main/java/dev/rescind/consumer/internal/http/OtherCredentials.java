package dev.rescind.consumer.internal.http;

import io.quarkus.security.identity.IdentityProviderManager;
import io.quarkus.security.identity.SecurityIdentity;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import java.util.Optional;
import java.util.function.Supplier;

/** Gets the first look at a request: for a SAML assertion, or for what is quarkus-oidc's to check. */
public interface OtherCredentials {
    /** Empty if the request plainly has none. {@code otherwise} is for one that turns out to have none. */
    Optional<Uni<SecurityIdentity>> authenticate(
            RoutingContext request, IdentityProviderManager identities, Supplier<Uni<SecurityIdentity>> otherwise);
}
