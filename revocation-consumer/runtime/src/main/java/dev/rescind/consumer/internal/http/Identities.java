package dev.rescind.consumer.internal.http;

import dev.rescind.consumer.shared.token.TokenPrincipal;
import dev.rescind.core.shared.token.AdmittedToken;
import dev.rescind.core.shared.token.VerifiedToken;
import io.quarkus.security.identity.AuthenticationRequestContext;
import io.quarkus.security.identity.IdentityProvider;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.identity.request.BaseAuthenticationRequest;
import io.quarkus.security.runtime.QuarkusSecurityIdentity;
import io.quarkus.smallrye.jwt.runtime.auth.JsonWebTokenCredential;
import io.quarkus.vertx.http.runtime.security.HttpSecurityUtils;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.microprofile.jwt.JsonWebToken;

/** Builds the identity of an admitted token. It is a provider so that the application's augmentors run. */
@Singleton
public final class Identities implements IdentityProvider<Identities.Admitted> {
    public static final class Admitted extends BaseAuthenticationRequest {
        private final AdmittedToken token;

        private final JsonWebToken principal;

        public Admitted(AdmittedToken token) {
            this(token, TokenPrincipal.of(token));
        }

        /** The roles are those of {@code principal}. */
        public Admitted(AdmittedToken token, JsonWebToken principal) {
            this.token = token;
            this.principal = principal;
        }
    }

    @Override
    public Class<Admitted> getRequestType() {
        return Admitted.class;
    }

    /** Built anew for each request, since it holds the routing context. */
    @Override
    public Uni<SecurityIdentity> authenticate(Admitted request, AuthenticationRequestContext context) {
        QuarkusSecurityIdentity.Builder identity = of(request.token.token(), request.principal);
        RoutingContext routing = HttpSecurityUtils.getRoutingContextAttribute(request);
        if (routing != null) {
            identity.addAttribute(RoutingContext.class.getName(), routing);
            // Not for a message, which its producer's route has let in already.
            ThirdPartyRule.applyTo(request, request.token.token());
        }
        return Uni.createFrom().item(identity.build());
    }

    public static QuarkusSecurityIdentity.Builder of(AdmittedToken admitted) {
        return of(admitted.token(), TokenPrincipal.of(admitted));
    }

    /** RFC 6749 section 3.3 allows a comma in a scope, but Quarkus throws at a permission that has one. */
    static Set<String> permissions(VerifiedToken token) {
        return token.scopes().isEmpty()
                ? Set.of()
                : token.scopes().stream().filter(scope -> !scope.contains(",")).collect(Collectors.toSet());
    }

    private static QuarkusSecurityIdentity.Builder of(VerifiedToken token, JsonWebToken principal) {
        return QuarkusSecurityIdentity.builder()
                .setPrincipal(principal)
                .addCredential(new JsonWebTokenCredential(token.raw()))
                .addRoles(principal.getGroups())
                .addPermissionsAsString(permissions(token))
                // Quarkus closes a WebSocket at this time.
                .addAttribute("quarkus.identity.expire-time", token.expires());
    }
}
