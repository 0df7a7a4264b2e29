package dev.rescind.auth.http;

import dev.rescind.consumer.shared.http.Problem;
import dev.rescind.consumer.shared.http.StrayCharacters;
import io.quarkus.vertx.http.runtime.filters.Filters;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Refuses a malformed request before it is routed, and gives every other answer its cache and sniffing headers. */
@Singleton
final class RequestScreen {
    /** The largest body of any route: a SAML assertion of 256 KiB, encoded twice. */
    private static final long MAX_BODY = 1024 * 1024;

    /** What Quarkus would answer with an empty 413, or with a 500. */
    void screen(@Observes Filters filters) {
        filters.register(
                request -> {
                    Problem problem = fault(request);
                    if (problem == null) {
                        request.response()
                                .putHeader("Cache-Control", "no-store")
                                .putHeader("X-Content-Type-Options", "nosniff");
                        request.next();
                    } else {
                        refuse(request, problem);
                    }
                },
                250);
    }

    void escapeStrays(@Observes Router router) {
        StrayCharacters.escapeOn(router);
    }

    /** Vert.x fails such a request before any filter, and Quarkus would log it as an error of the server. */
    void refuseBadHost(@Observes Router router) {
        router.route().order(Integer.MIN_VALUE).failureHandler(request -> {
            if (request.statusCode() == 400 && request.request().authority() == null) {
                refuse(
                        request,
                        ApiException.invalid("The Host header is missing or malformed.")
                                .problem());
            } else if (request.statusCode() == 400
                    && Objects.toString(request.request().path(), "").isEmpty()) {
                refuse(request, ApiException.invalid("The URL has no path.").problem());
            } else {
                request.next();
            }
        });
    }

    /** Quarkus pauses each request, and an unread body would hold up the connection. */
    private static void refuse(RoutingContext request, Problem problem) {
        request.request().resume();
        problem.send(request.response());
    }

    private static @Nullable Problem fault(RoutingContext request) {
        try {
            String length = request.request().getHeader("Content-Length");
            if (length != null && Long.parseLong(length.strip()) > MAX_BODY) {
                return BodyLimit.exceeded(BodyLimit.DEFAULT_BYTES).problem();
            }
            request.request().params();
            return null;
        } catch (IllegalArgumentException e) {
            return ApiException.invalid("The URL has a broken percent escape.").problem();
        }
    }
}
