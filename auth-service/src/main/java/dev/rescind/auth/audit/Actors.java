package dev.rescind.auth.audit;

import dev.rescind.auth.http.Addresses;
import dev.rescind.auth.http.Caller;
import dev.rescind.auth.route.OnlyRevokes;
import dev.rescind.auth.route.Routes;
import io.quarkus.arc.Arc;
import io.quarkus.vertx.http.runtime.CurrentVertxRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.security.PermitAll;
import jakarta.inject.Singleton;
import java.util.Optional;

/** Finds the actor for the outbox, through which every change passes, so that no route can forget to name one. */
@Singleton
public final class Actors {
    private final CurrentVertxRequest current;
    private final Caller caller;
    private final Routes routes;
    private final Addresses addresses;

    Actors(CurrentVertxRequest current, Caller caller, Routes routes, Addresses addresses) {
        this.current = current;
        this.caller = caller;
        this.routes = routes;
        this.addresses = addresses;
    }

    public Actor current() {
        RoutingContext request = Arc.container().requestContext().isActive() ? current.getCurrent() : null;
        if (request == null) {
            return Actor.SYSTEM;
        }
        return Optional.ofNullable(request.<Actor>get(Actor.class.getName()))
                .or(() -> byToken(request))
                .orElse(Actor.ANONYMOUS)
                .at(addresses.of(request));
    }

    /** An open route does not go by a token that came along, such as another user's cookie in the same browser. */
    private Optional<Actor> byToken(RoutingContext request) {
        return caller.find()
                .filter(token -> !routes.routeIs(
                        request.request().method().name(),
                        request.normalizedPath(),
                        route -> route.declares(PermitAll.class) && !route.declares(OnlyRevokes.class)))
                .map(Actor::of);
    }
}
