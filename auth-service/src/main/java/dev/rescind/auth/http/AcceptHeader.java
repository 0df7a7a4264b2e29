package dev.rescind.auth.http;

import dev.rescind.auth.route.Route;
import dev.rescind.auth.route.Routes;
import io.quarkus.vertx.http.runtime.filters.Filters;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.MediaType;
import java.util.Set;

/**
 * A route that returns a {@code RestResponse} answers in JSON whatever {@code Accept} says, so that a careless header
 * never stops a logout or a grant. One that returns a bare record gives 406 if the header rules JSON out. A
 * {@code Uni} counts as the former, since Quarkus would write its record with {@code toString} for any other type.
 */
@Singleton
final class AcceptHeader {
    private static final Set<String> USUAL = Set.of(MediaType.WILDCARD, MediaType.APPLICATION_JSON);

    void register(@Observes Filters filters, Routes routes) {
        filters.register(
                request -> {
                    String accept = request.request().getHeader("Accept");
                    if (accept != null
                            && !USUAL.contains(accept)
                            && routes.routeIs(
                                    request.request().method().name(),
                                    request.normalizedPath(),
                                    Route::ignoresAccept)) {
                        request.request().headers().remove("Accept");
                    }
                    request.next();
                },
                240);
    }
}
