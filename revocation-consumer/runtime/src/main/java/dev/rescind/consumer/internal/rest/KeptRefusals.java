package dev.rescind.consumer.internal.rest;

import dev.rescind.consumer.internal.identity.AnonymousDenials;
import dev.rescind.consumer.shared.http.Problem;
import dev.rescind.consumer.shared.http.Refusals;
import io.quarkus.vertx.http.runtime.CurrentVertxRequest;
import io.quarkus.vertx.http.runtime.security.QuarkusHttpUser;
import io.vertx.core.Vertx;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.Priority;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.ws.rs.Priorities;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.container.ContainerResponseFilter;
import jakarta.ws.rs.core.Response;
import java.lang.annotation.Annotation;

/**
 * For an application that maps {@code UnauthorizedException} itself. Quarkus throws that for every anonymous caller,
 * but one who is anonymous because the view is stale must get a 503, or the client would drop a good token.
 */
@jakarta.ws.rs.ext.Provider
@Singleton
@Priority(Priorities.USER + 1000)
public class KeptRefusals implements ContainerResponseFilter {
    /** Fields, since RESTEasy Classic wants a filter to have a constructor without parameters. */
    @Inject
    CurrentVertxRequest current;

    @Inject
    Refusals refusals;

    @Override
    public void filter(ContainerRequestContext request, ContainerResponseContext response) {
        if (response.getStatus() != 401 && !AnonymousDenials.happenedOn(Vertx.currentContext())) {
            return;
        }
        RoutingContext routing = current.getCurrent();
        if (routing.user() instanceof QuarkusHttpUser user
                && !user.getSecurityIdentity().isAnonymous()) {
            return;
        }
        Problem problem = refusals.unauthenticated(routing);
        if (problem.status() != 401) {
            Response kept = problem.toResponse();
            response.setStatus(kept.getStatus());
            response.getHeaders().clear();
            response.getHeaders().putAll(kept.getHeaders());
            response.setEntity(kept.getEntity(), new Annotation[0], kept.getMediaType());
        }
    }
}
