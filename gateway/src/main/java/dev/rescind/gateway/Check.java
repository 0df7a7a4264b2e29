package dev.rescind.gateway;

import dev.rescind.consumer.shared.http.Problem;
import dev.rescind.consumer.shared.http.Refusals;
import dev.rescind.consumer.shared.http.StrayCharacters;
import dev.rescind.consumer.shared.http.VertxRequest;
import dev.rescind.consumer.shared.http.WithheldToken;
import dev.rescind.consumer.shared.token.TokenPrincipal;
import dev.rescind.core.shared.token.Refusal;
import dev.rescind.core.shared.token.VerifiedToken;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.vertx.http.runtime.security.QuarkusHttpUser;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.microprofile.jwt.JsonWebToken;

/** {@code /check}, for any method. It is a Vert.x route since it reads no body and never blocks. */
@Singleton
final class Check {
    private static final List<IdentityHeader> IDENTITY = List.of(IdentityHeader.values());

    private final Refusals refusals;
    private final CrossOrigin crossOrigin;

    Check(Refusals refusals, CrossOrigin crossOrigin) {
        this.refusals = refusals;
        this.crossOrigin = crossOrigin;
    }

    void register(@Observes Router router) {
        StrayCharacters.escapeOn(router);
        router.route("/check*").handler(request -> {
            request.request().resume();
            request.response().putHeader("Cache-Control", "no-store");
            Optional<SecurityIdentity> identity = request.user() instanceof QuarkusHttpUser user
                    ? Optional.of(user.getSecurityIdentity())
                    : Optional.empty();
            Optional<VerifiedToken> needingScope = identity.flatMap(WithheldToken::of);
            if (LookAlikes.areAmong(request.request().headers().names())) {
                refuse(
                        request,
                        new Problem(
                                403,
                                Refusal.FORBIDDEN.code(),
                                "A header's name is a look-alike of one that the proxy sets or removes, such as X_Auth_Roles."));
            } else if (needingScope.isPresent()) {
                answer(request, needingScope.get(), true);
            } else if (identity.isPresent() && identity.get().getPrincipal() instanceof JsonWebToken token) {
                answer(request, TokenPrincipal.behind(token), false);
            } else if (isPreflightToPass(request)) {
                IDENTITY.forEach(header -> request.response().putHeader(header.spelling(), ""));
                request.response().end();
            } else {
                refuse(request, refusals.unauthenticated(request));
            }
        });
    }

    private boolean isPreflightToPass(RoutingContext request) {
        return crossOrigin.isPreflight(new VertxRequest(request.request()))
                && isProxysOwnQuery(request)
                && demandsOf(request).filter(Demands::passesPreflights).isPresent();
    }

    private void answer(RoutingContext request, VerifiedToken token, boolean needsScope) {
        Demands demands = demandsOf(request).orElse(null);
        if (demands == null) {
            refuse(
                    request,
                    new Problem(
                            400,
                            "invalid_request",
                            "The query takes role and scope, percent-encoded, first_party and preflight as true or false, and then uri."));
            return;
        }
        boolean scoped = !demands.scopes().isEmpty() && isProxysOwnQuery(request);
        if (!demands.metBy(token) || (needsScope && !scoped)) {
            refuse(request, refusals.counted(Refusal.FORBIDDEN));
            return;
        }
        // Each is sent even when empty, so that a proxy which copies them overwrites the client's own.
        IDENTITY.forEach(header -> request.response().putHeader(header.spelling(), header.valueFor(token)));
        request.response().end();
    }

    private void refuse(RoutingContext request, Problem problem) {
        crossOrigin.readable(problem, new VertxRequest(request.request())).send(request.response());
    }

    /** Under /check the rest of the URL may be the client's own, and what is named there must open nothing. */
    private static boolean isProxysOwnQuery(RoutingContext request) {
        return request.request().path().equals("/check");
    }

    private static Optional<Demands> demandsOf(RoutingContext request) {
        try {
            return Optional.of(Demands.of(Objects.toString(request.request().query(), "")));
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
    }
}
