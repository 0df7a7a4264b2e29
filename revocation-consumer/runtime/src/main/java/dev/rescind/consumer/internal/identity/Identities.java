package dev.rescind.consumer.internal.identity;

import dev.rescind.consumer.shared.token.TokenPrincipal;
import dev.rescind.core.shared.token.AdmittedToken;
import dev.rescind.core.shared.token.VerifiedToken;
import io.quarkus.arc.All;
import io.quarkus.security.credential.TokenCredential;
import io.quarkus.security.identity.AuthenticationRequestContext;
import io.quarkus.security.identity.IdentityProvider;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.identity.request.AuthenticationRequest;
import io.quarkus.security.identity.request.BaseAuthenticationRequest;
import io.quarkus.security.runtime.QuarkusSecurityIdentity;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.microprofile.jwt.JsonWebToken;

/** Builds the identity of an admitted token. It is a provider so that the application's augmentors run. */
@Singleton
public final class Identities implements IdentityProvider<Identities.Admitted> {
    /** An attribute of an authentication request, or of an identity whose principal is another extension's. */
    public static final String TOKEN = VerifiedToken.class.getName();

    /** Spelled out, since a worker has no Vert.x Web. */
    private static final String ROUTING_CONTEXT = "io.vertx.ext.web.RoutingContext";

    public static final class Admitted extends BaseAuthenticationRequest {
        private final AdmittedToken token;
        private final JsonWebToken principal;

        private Admitted(AdmittedToken token, JsonWebToken principal) {
            this.token = token;
            this.principal = principal;
        }

        /** The rules on callers do not apply to a message, which its producer's route has let in already. */
        public static Admitted message(AdmittedToken context) {
            return new Admitted(context, TokenPrincipal.of(context));
        }

        public static Admitted caller(AdmittedToken token) {
            return caller(token, TokenPrincipal.of(token));
        }

        /** The roles are those of {@code principal}. */
        public static Admitted caller(AdmittedToken token, JsonWebToken principal) {
            Admitted request = new Admitted(token, principal);
            // It travels with the request, since an augmentor may replace the principal.
            request.setAttribute(TOKEN, token.token());
            return request;
        }
    }

    private final List<CredentialKind> credentials;

    Identities(@All List<CredentialKind> credentials) {
        this.credentials = credentials.isEmpty() ? List.of(token -> new TokenCredential(token, "jwt")) : credentials;
    }

    @Override
    public Class<Admitted> getRequestType() {
        return Admitted.class;
    }

    @Override
    public Uni<SecurityIdentity> authenticate(Admitted request, AuthenticationRequestContext context) {
        return Uni.createFrom().item(build(request.token, request.principal, request));
    }

    /** For a provider that answers another extension's request. The rules on callers will apply. */
    public SecurityIdentity answer(AuthenticationRequest request, AdmittedToken token) {
        request.setAttribute(TOKEN, token.token());
        return build(token, TokenPrincipal.of(token), request);
    }

    /** Empty for a caller whom Rescind did not check. */
    public static Optional<VerifiedToken> tokenOf(SecurityIdentity identity) {
        return Optional.ofNullable(identity.<VerifiedToken>getAttribute(TOKEN))
                .or(() -> TokenPrincipal.find(identity.getPrincipal()));
    }

    /** RFC 6749 section 3.3 allows a comma in a scope, but Quarkus throws at a permission that has one. */
    static Set<String> permissions(VerifiedToken token) {
        return token.scopes().isEmpty()
                ? Set.of()
                : token.scopes().stream().filter(scope -> !scope.contains(",")).collect(Collectors.toSet());
    }

    /** Built anew for each request, since it holds the routing context. */
    private SecurityIdentity build(AdmittedToken admitted, JsonWebToken principal, AuthenticationRequest request) {
        VerifiedToken token = admitted.token();
        QuarkusSecurityIdentity.Builder identity = QuarkusSecurityIdentity.builder()
                .setPrincipal(principal)
                .addRoles(principal.getGroups())
                // Quarkus closes a WebSocket at this time.
                .addAttribute("quarkus.identity.expire-time", token.expires());
        if (!token.scopes().isEmpty()) {
            identity.addPermissionsAsString(permissions(token));
        }
        for (CredentialKind kind : credentials) {
            identity.addCredential(kind.of(token.raw()));
        }
        Object routing = request.getAttribute("quarkus.http.routing.context");
        if (routing != null) {
            identity.addAttribute(ROUTING_CONTEXT, routing);
        }
        return identity.build();
    }
}
