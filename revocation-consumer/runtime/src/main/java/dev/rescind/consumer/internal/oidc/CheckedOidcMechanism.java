package dev.rescind.consumer.internal.oidc;

import dev.rescind.consumer.internal.http.CallerRules;
import dev.rescind.consumer.internal.http.Challenges;
import dev.rescind.consumer.internal.http.OpenRequests;
import dev.rescind.consumer.internal.identity.Identities;
import dev.rescind.consumer.shared.http.Refusals;
import dev.rescind.core.shared.token.RefusedException;
import dev.rescind.core.shared.token.VerifiedToken;
import io.quarkus.oidc.runtime.OidcAuthenticationMechanism;
import io.quarkus.security.identity.IdentityProviderManager;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.identity.request.AnonymousAuthenticationRequest;
import io.quarkus.security.identity.request.AuthenticationRequest;
import io.quarkus.security.runtime.QuarkusSecurityIdentity;
import io.quarkus.vertx.http.runtime.security.ChallengeData;
import io.quarkus.vertx.http.runtime.security.HttpAuthenticationMechanism;
import io.quarkus.vertx.http.runtime.security.HttpCredentialTransport;
import io.quarkus.vertx.http.runtime.security.HttpSecurityUtils;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.Set;

/**
 * Goes just ahead of quarkus-oidc's mechanism and under its names, so that it is chosen on a pinned path too. It lets
 * that mechanism check all that it is set up to, and then checks what came from Rescind or a trusted issuer for revocation.
 */
@Singleton
final class CheckedOidcMechanism implements HttpAuthenticationMechanism {
    private final OidcAuthenticationMechanism oidc;
    private final OidcTokens tokens;
    private final CallerRules rules;
    private final OpenRequests open;
    private final Challenges challenges;
    private final Refusals refusals;

    CheckedOidcMechanism(
            OidcAuthenticationMechanism oidc,
            OidcTokens tokens,
            CallerRules rules,
            OpenRequests open,
            Challenges challenges,
            Refusals refusals) {
        this.oidc = oidc;
        this.tokens = tokens;
        this.rules = rules;
        this.open = open;
        this.challenges = challenges;
        this.refusals = refusals;
    }

    @Override
    public Uni<SecurityIdentity> authenticate(RoutingContext request, IdentityProviderManager identities) {
        return oidc.authenticate(request, identities)
                .onItem()
                .ifNotNull()
                .transformToUni(identity -> tokens.check(identity, request)
                        .map(checked -> checked.map(token -> admitted(identity, token, request))
                                .onFailure(RefusedException.class)
                                .recoverWithUni(refused -> anonymous(refused, request, identities)))
                        .orElseGet(() -> Uni.createFrom().item(identity)));
    }

    private SecurityIdentity admitted(SecurityIdentity identity, VerifiedToken token, RoutingContext request) {
        SecurityIdentity known = QuarkusSecurityIdentity.builder(identity)
                .addAttribute(Identities.TOKEN, token)
                .build();
        if (OidcTokens.sessionOf(request) == null) {
            return rules.apply(known, token, request);
        }
        // A web app is the client of its own sessions, so it is no third party to itself.
        open.watch(request, token).ifPresent(objection -> {
            throw objection.exception();
        });
        return known;
    }

    private Uni<SecurityIdentity> anonymous(
            RefusedException refused, RoutingContext request, IdentityProviderManager identities) {
        if (OidcTokens.sessionOf(request) == null || refused instanceof RefusedException.Undecided) {
            return challenges.anonymous(refused.refusal(), request, identities);
        }
        // The challenge stays that of quarkus-oidc, which drops the session and starts a new login.
        refusals.counted(refused.refusal());
        return identities.authenticate(
                HttpSecurityUtils.setRoutingContextAttribute(new AnonymousAuthenticationRequest(), request));
    }

    @Override
    public Uni<ChallengeData> getChallenge(RoutingContext request) {
        return oidc.getChallenge(request);
    }

    @Override
    public Uni<HttpCredentialTransport> getCredentialTransport(RoutingContext request) {
        return oidc.getCredentialTransport(request);
    }

    @Override
    public Set<Class<? extends AuthenticationRequest>> getCredentialTypes() {
        return oidc.getCredentialTypes();
    }

    @Override
    public int getPriority() {
        return Math.addExact(oidc.getPriority(), 1);
    }
}
