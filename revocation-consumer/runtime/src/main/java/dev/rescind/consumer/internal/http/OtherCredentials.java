package dev.rescind.consumer.internal.http;

import io.quarkus.security.identity.IdentityProviderManager;
import io.quarkus.security.identity.SecurityIdentity;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import java.util.Optional;
import java.util.function.Supplier;

/** A credential that is not a token. It is an interface so that this package need not know the one for SAML. */
public interface OtherCredentials {
    /** Empty if the request plainly has none. {@code otherwise} is for one that turns out to have none. */
    Optional<Uni<SecurityIdentity>> authenticate(
            RoutingContext request, IdentityProviderManager identities, Supplier<Uni<SecurityIdentity>> otherwise);
}
