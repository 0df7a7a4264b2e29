package dev.rescind.consumer.internal.http;

import dev.rescind.consumer.shared.http.Problem;
import dev.rescind.consumer.shared.http.Refusals;
import dev.rescind.consumer.shared.http.VertxRequest;
import dev.rescind.core.shared.http.OriginRule;
import dev.rescind.core.shared.token.Refusal;
import io.quarkus.security.identity.IdentityProviderManager;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.identity.request.AnonymousAuthenticationRequest;
import io.quarkus.vertx.http.runtime.security.ChallengeData;
import io.quarkus.vertx.http.runtime.security.HttpAuthenticationMechanism;
import io.quarkus.vertx.http.runtime.security.HttpAuthenticator;
import io.quarkus.vertx.http.runtime.security.HttpSecurityUtils;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.inject.Any;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.Response;
import org.jspecify.annotations.Nullable;

/** Answers a request whose caller is anonymous: with the reason, or with the way to a login page. */
@Singleton
public final class Challenges {
    private final Refusals refusals;
    private final Instance<HttpAuthenticationMechanism> mechanisms;
    private final Provider<TokenMechanism> own;

    Challenges(Refusals refusals, @Any Instance<HttpAuthenticationMechanism> mechanisms, Provider<TokenMechanism> own) {
        this.refusals = refusals;
        this.mechanisms = mechanisms;
        this.own = own;
    }

    /** From here on, a route that needs a caller answers this request with the refusal. */
    public void refuse(RoutingContext request, Refusal refusal) {
        request.put(HttpAuthenticationMechanism.class.getName(), own.get());
        Refusals.remember(request, refusal);
        if (refusal.status() != 401 && OriginRule.opensSocket(new VertxRequest(request.request()))) {
            // WebSockets Next asks no mechanism, and its 401 would make a client throw a good token away.
            request.addHeadersEndHandler(head -> {
                if (request.response().getStatusCode() == 401) {
                    request.response()
                            .setStatusCode(refusal.status())
                            .headers()
                            .addAll(Problem.of(refusal).headers());
                }
            });
        }
    }

    /** So that a leftover token cannot break a public route, while a closed one still names the cause. */
    public Uni<SecurityIdentity> anonymous(
            Refusal refusal, RoutingContext request, IdentityProviderManager identities) {
        refuse(request, refusal);
        return identities.authenticate(
                HttpSecurityUtils.setRoutingContextAttribute(new AnonymousAuthenticationRequest(), request));
    }

    /** For an exception mapper. Quarkus is asked first, since the route may be pinned to another mechanism. */
    public Uni<Response> answer(RoutingContext request) {
        HttpAuthenticator authenticator = request.get(HttpAuthenticator.class.getName());
        return authenticator.getChallenge(request).map(challenge -> {
            if (!leadsToLogin(challenge)) {
                return refusals.unauthenticated(request).toResponse();
            }
            Response.ResponseBuilder redirect = Response.status(challenge.status);
            challenge.getHeaders().forEach((name, value) -> redirect.header(name.toString(), value));
            return redirect.build();
        });
    }

    /** Another mechanism's redirect, if the request offered no token and there is one. Otherwise the item is null. */
    Uni<ChallengeData> login(RoutingContext request) {
        Uni<ChallengeData> found = Uni.createFrom().nullItem();
        if (Refusals.remembered(request) == Refusal.TOKEN_MISSING) {
            for (HttpAuthenticationMechanism other : mechanisms) {
                if (!(other instanceof TokenMechanism)) {
                    found = found.onItem()
                            .ifNull()
                            .switchTo(() -> other.getChallenge(request).map(it -> leadsToLogin(it) ? it : null));
                }
            }
        }
        return found;
    }

    /** 499 is what quarkus-oidc gives a script in place of a redirect. */
    private static boolean leadsToLogin(@Nullable ChallengeData challenge) {
        return challenge != null && (challenge.status / 100 == 3 || challenge.status == 499);
    }
}
