package dev.rescind.auth.http;

import dev.rescind.consumer.shared.http.OriginRule;
import dev.rescind.consumer.shared.settings.CheckedSettings;
import io.quarkus.vertx.http.runtime.filters.Filters;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Lets pages of the allowed origins read answers. Other origins get no CORS headers but on the routes of OAuth clients. */
@Singleton
final class Cors {
    /** Without credentials, so a third party's app needs no place in the list that opens the cookie routes. */
    private static final Pattern FOR_ANY_APP = Pattern.compile("/\\.well-known/.*|/oauth/(token|revoke|userinfo)");

    void register(@Observes Filters filters, CheckedSettings settings) {
        Set<String> allowed = settings.allowedOrigins().stream()
                .flatMap(url -> OriginRule.originOf(url).stream())
                .collect(Collectors.toUnmodifiableSet());
        filters.register(request -> handle(request, allowed), 300);
    }

    private static void handle(RoutingContext request, Set<String> allowed) {
        String origin = request.request().getHeader("Origin");
        HttpServerResponse response = request.response();
        if (!allowed.isEmpty()) {
            response.putHeader("Vary", "Origin");
        }
        if (origin != null && allowed.contains(origin)) {
            response.putHeader("Access-Control-Allow-Origin", origin)
                    .putHeader("Access-Control-Allow-Credentials", "true");
        } else if (FOR_ANY_APP.matcher(request.normalizedPath()).matches()) {
            response.putHeader("Access-Control-Allow-Origin", "*");
        } else {
            request.next();
            return;
        }
        response.putHeader("Access-Control-Expose-Headers", "Retry-After, WWW-Authenticate");
        if (request.request().method().name().equals("OPTIONS")) {
            response.putHeader("Access-Control-Allow-Methods", "GET, POST, PATCH, DELETE")
                    .putHeader("Access-Control-Allow-Headers", "Authorization, Content-Type")
                    .putHeader("Access-Control-Max-Age", "600")
                    .setStatusCode(204)
                    .end();
        } else {
            request.next();
        }
    }
}
