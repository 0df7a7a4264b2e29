package dev.rescind.consumer.internal.http;

import dev.rescind.consumer.internal.identity.Identities;
import dev.rescind.consumer.shared.http.Credentials;
import dev.rescind.consumer.shared.http.Gate;
import dev.rescind.consumer.shared.http.Problem;
import dev.rescind.consumer.shared.http.Refusals;
import dev.rescind.consumer.shared.http.VertxRequest;
import dev.rescind.consumer.shared.vertx.EventLoops;
import dev.rescind.core.shared.http.OriginRule;
import dev.rescind.core.shared.token.AdmittedToken;
import dev.rescind.core.shared.token.Refusal;
import dev.rescind.core.shared.token.RefusedException;
import dev.rescind.core.shared.token.TokenVerifier;
import io.quarkus.arc.All;
import io.quarkus.security.identity.IdentityProviderManager;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.identity.request.AuthenticationRequest;
import io.quarkus.vertx.http.runtime.security.ChallengeData;
import io.quarkus.vertx.http.runtime.security.HttpAuthenticationMechanism;
import io.quarkus.vertx.http.runtime.security.HttpSecurityUtils;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/** Authenticates a request by its header or cookie. A refused token makes the caller anonymous. */
@Singleton
final class TokenMechanism implements HttpAuthenticationMechanism {
    private final TokenVerifier verifier;
    private final Gate gate;
    private final OriginRule origins;
    private final Refusals refusals;
    private final Challenges challenges;
    private final List<OtherCredentials> others;

    TokenMechanism(
            TokenVerifier verifier,
            Gate gate,
            OriginRule origins,
            Refusals refusals,
            Challenges challenges,
            @All List<OtherCredentials> others) {
        this.verifier = verifier;
        this.gate = gate;
        this.origins = origins;
        this.refusals = refusals;
        this.challenges = challenges;
        this.others = others;
    }

    @Override
    public Uni<SecurityIdentity> authenticate(RoutingContext request, IdentityProviderManager identities) {
        return from(0, request, identities);
    }

    private Uni<SecurityIdentity> from(int index, RoutingContext request, IdentityProviderManager identities) {
        if (index == others.size()) {
            return byToken(request, identities);
        }
        Supplier<Uni<SecurityIdentity>> next = () -> from(index + 1, request, identities);
        return others.get(index)
                .authenticate(request, identities, next)
                .map(identity -> identity.onFailure(RefusedException.class)
                        .recoverWithUni(refused -> challenges.anonymous(refused.refusal(), request, identities)))
                .orElseGet(next);
    }

    private Uni<SecurityIdentity> byToken(RoutingContext request, IdentityProviderManager identities) {
        Credentials credentials = Credentials.of(request.request());
        if (credentials.tokens().isEmpty()) {
            return Uni.createFrom().nullItem();
        }
        request.put(HttpAuthenticationMechanism.class.getName(), this);
        return credentials.fromCookie() && !origins.permits(new VertxRequest(request.request()))
                ? challenges.anonymous(Refusal.FOREIGN_ORIGIN, request, identities)
                : firstAdmitted(credentials.tokens(), request, identities);
    }

    private Uni<SecurityIdentity> firstAdmitted(
            List<String> tokens, RoutingContext request, IdentityProviderManager identities) {
        Function<Throwable, Uni<SecurityIdentity>> failed = failure -> {
            if (failure instanceof RefusedException.Denied && tokens.size() > 1) {
                return firstAdmitted(tokens.subList(1, tokens.size()), request, identities);
            }
            return failure instanceof RefusedException refused
                    ? challenges.anonymous(refused.refusal(), request, identities)
                    : Uni.createFrom().failure(failure);
        };
        Function<AdmittedToken, Uni<SecurityIdentity>> identify = admitted -> identities.authenticate(
                HttpSecurityUtils.setRoutingContextAttribute(Identities.Admitted.caller(admitted), request));
        return EventLoops.then(
                verifier.verify(tokens.get(0)),
                token -> EventLoops.then(gate.admit(token, request), identify, failed),
                failed);
    }

    @Override
    public Uni<ChallengeData> getChallenge(RoutingContext request) {
        return challenges.login(request).onItem().ifNull().continueWith(() -> {
            Problem problem = refusals.unauthenticated(request);
            Map.Entry<String, String> header =
                    problem.headers().entrySet().stream().findFirst().orElse(Map.entry("Cache-Control", "no-store"));
            return new ChallengeData(problem.status(), header.getKey(), header.getValue());
        });
    }

    /** For routes closed by an HTTP permission, which never reach the exception mappers. */
    @Override
    public Uni<Boolean> sendChallenge(RoutingContext request) {
        return challenges.login(request).map(redirect -> {
            if (redirect != null) {
                return new ChallengeSender(request).apply(redirect);
            }
            refusals.unauthenticated(request).send(request.response());
            return true;
        });
    }

    @Override
    public Set<Class<? extends AuthenticationRequest>> getCredentialTypes() {
        return Set.of(Identities.Admitted.class);
    }

    /** Ahead of the mechanisms of smallrye-jwt and quarkus-oidc. */
    @Override
    public int getPriority() {
        return DEFAULT_PRIORITY + 100;
    }
}
