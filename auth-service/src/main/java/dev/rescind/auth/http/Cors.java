package dev.rescind.auth.http;

import dev.rescind.auth.route.AnyOrigin;
import dev.rescind.auth.route.Routes;
import dev.rescind.consumer.shared.settings.CheckedSettings;
import dev.rescind.core.shared.http.OriginRule;
import io.quarkus.vertx.http.runtime.filters.Filters;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Lets pages of the allowed origins read answers. Other origins get CORS headers only on routes with {@link AnyOrigin}.
 * Quarkus's CORS filter has one policy for all routes, and answers any other origin with an empty 403.
 */
@Singleton
final class Cors {
    void register(@Observes Filters filters, CheckedSettings settings, Routes routes) {
        Set<String> allowed = settings.allowedOrigins().stream()
                .flatMap(url -> OriginRule.originOf(url).stream())
                .collect(Collectors.toUnmodifiableSet());
        filters.register(request -> handle(request, allowed, routes), 300);
    }

    private static void handle(RoutingContext request, Set<String> allowed, Routes routes) {
        String origin = request.request().getHeader("Origin");
        HttpServerResponse response = request.response();
        if (!allowed.isEmpty()) {
            response.putHeader("Vary", "Origin");
        }
        if (origin != null && allowed.contains(origin)) {
            response.putHeader("Access-Control-Allow-Origin", origin)
                    .putHeader("Access-Control-Allow-Credentials", "true");
        } else if (routes.allowsAnyOrigin(request.normalizedPath())) {
            // Without credentials, so a third party's app needs no place in the list that opens the cookie routes.
            response.putHeader("Access-Control-Allow-Origin", "*");
        } else {
            request.next();
            return;
        }
        response.putHeader("Access-Control-Expose-Headers", "Retry-After, WWW-Authenticate");
        if (request.request().method().name().equals("OPTIONS")) {
            response.putHeader("Access-Control-Allow-Methods", "GET, POST, PATCH, DELETE")
                    .putHeader("Access-Control-Allow-Headers", askedFor(request))
                    .putHeader("Vary", "Origin, Access-Control-Request-Headers")
                    .putHeader("Access-Control-Max-Age", "600")
                    .setStatusCode(204)
                    .end();
        } else {
            request.next();
        }
    }

    /** Tracing and HTTP libraries add headers of their own, and none lets a page do more than its origin may. */
    private static String askedFor(RoutingContext preflight) {
        String asked = String.join(", ", preflight.request().headers().getAll("Access-Control-Request-Headers"));
        return asked.matches("[\\w!#$%&'*+.^`|~, -]{1,4096}") ? asked : "Authorization, Content-Type, DPoP";
    }
}
