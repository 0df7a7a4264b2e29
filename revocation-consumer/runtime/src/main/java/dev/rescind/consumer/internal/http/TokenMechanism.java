package dev.rescind.consumer.internal.http;

import dev.rescind.consumer.shared.http.Credentials;
import dev.rescind.consumer.shared.http.EventLoops;
import dev.rescind.consumer.shared.http.Gate;
import dev.rescind.consumer.shared.http.OriginRule;
import dev.rescind.consumer.shared.http.Problem;
import dev.rescind.consumer.shared.http.Refusals;
import dev.rescind.consumer.shared.token.TokenPrincipal;
import dev.rescind.core.shared.token.AdmittedToken;
import dev.rescind.core.shared.token.Refusal;
import dev.rescind.core.shared.token.RefusedException;
import dev.rescind.core.shared.token.TokenVerifier;
import io.quarkus.security.identity.IdentityProviderManager;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.identity.request.AnonymousAuthenticationRequest;
import io.quarkus.security.identity.request.AuthenticationRequest;
import io.quarkus.vertx.http.runtime.security.ChallengeData;
import io.quarkus.vertx.http.runtime.security.HttpAuthenticationMechanism;
import io.quarkus.vertx.http.runtime.security.HttpSecurityUtils;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Authenticates a request by its header or cookie. A refused token makes the caller anonymous and the reason is kept
 * for later, so a leftover cookie cannot break a public route while a closed one still names the cause.
 */
@ApplicationScoped
class TokenMechanism implements HttpAuthenticationMechanism {
    private final TokenVerifier verifier;
    private final Gate gate;
    private final OriginRule origins;
    private final Refusals refusals;

    private final OtherCredentials others;

    TokenMechanism(TokenVerifier verifier, Gate gate, OriginRule origins, Refusals refusals, OtherCredentials others) {
        this.others = others;
        this.verifier = verifier;
        this.gate = gate;
        this.origins = origins;
        this.refusals = refusals;
    }

    @Override
    public Uni<SecurityIdentity> authenticate(RoutingContext request, IdentityProviderManager identities) {
        return others.authenticate(request, identities, () -> byToken(request, identities))
                .map(identity -> identity.onFailure(RefusedException.class)
                        .recoverWithUni(refused -> anonymous(refused, request, identities)))
                .orElseGet(() -> byToken(request, identities));
    }

    private Uni<SecurityIdentity> anonymous(
            RefusedException refused, RoutingContext request, IdentityProviderManager identities) {
        request.put(HttpAuthenticationMechanism.class.getName(), this);
        Refusals.remember(request, refused.refusal());
        return identities.authenticate(
                HttpSecurityUtils.setRoutingContextAttribute(new AnonymousAuthenticationRequest(), request));
    }

    private Uni<SecurityIdentity> byToken(RoutingContext request, IdentityProviderManager identities) {
        Credentials credentials = Credentials.of(request.request());
        if (credentials.tokens().isEmpty()) {
            return Uni.createFrom().nullItem();
        }
        request.put(HttpAuthenticationMechanism.class.getName(), this);
        Uni<AdmittedToken> admitted = credentials.fromCookie() && !origins.permits(request.request())
                ? Uni.createFrom().failure(Refusal.FOREIGN_ORIGIN.exception())
                : firstAdmitted(credentials.tokens(), request);
        return admitted.onItemOrFailure().transformToUni((token, failure) -> {
            if (failure instanceof RefusedException refused) {
                return anonymous(refused, request, identities);
            }
            return failure != null
                    ? Uni.createFrom().failure(failure)
                    : identities.authenticate(
                            HttpSecurityUtils.setRoutingContextAttribute(new Identities.Admitted(token), request));
        });
    }

    private Uni<AdmittedToken> firstAdmitted(List<String> tokens, RoutingContext request) {
        Uni<AdmittedToken> first = EventLoops.resume(verifier.verify(tokens.get(0)))
                .chain(token -> gate.admit(token, request))
                .invoke(TokenPrincipal::of);
        return tokens.size() == 1
                ? first
                : first.onFailure(RefusedException.Denied.class)
                        .recoverWithUni(() -> firstAdmitted(tokens.subList(1, tokens.size()), request));
    }

    @Override
    public Uni<ChallengeData> getChallenge(RoutingContext request) {
        Problem problem = refusals.unauthenticated(request);
        Map.Entry<String, String> header =
                problem.headers().entrySet().stream().findFirst().orElse(Map.entry("Cache-Control", "no-store"));
        return Uni.createFrom().item(new ChallengeData(problem.status(), header.getKey(), header.getValue()));
    }

    /** For routes closed by an HTTP permission, which never reach the exception mappers. */
    @Override
    public Uni<Boolean> sendChallenge(RoutingContext request) {
        refusals.unauthenticated(request).send(request.response());
        return Uni.createFrom().item(true);
    }

    @Override
    public Set<Class<? extends AuthenticationRequest>> getCredentialTypes() {
        return Set.of(Identities.Admitted.class);
    }

    /** Ahead of smallrye-jwt's mechanism. */
    @Override
    public int getPriority() {
        return DEFAULT_PRIORITY + 100;
    }
}
