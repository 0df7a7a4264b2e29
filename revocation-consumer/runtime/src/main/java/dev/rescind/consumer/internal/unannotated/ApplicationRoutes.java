package dev.rescind.consumer.internal.unannotated;

import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.Route;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.handler.StaticHandler;
import io.vertx.ext.web.impl.BlockingHandlerDecorator;
import java.lang.reflect.Field;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/**
 * Finds the routes that the application added to Vert.x's router by hand. Only the class of a route's handler tells
 * them from an extension's, and Vert.x shows its handlers to reflection alone.
 */
final class ApplicationRoutes {
    private static final List<String> FRAMEWORKS =
            List.of("io.quarkus.", "io.smallrye.", "io.vertx.", "org.jboss.", "dev.rescind.gateway.");

    private ApplicationRoutes() {}

    /** A route with no path is taken for a filter. */
    static List<Route> of(Router router) {
        return router.getRoutes().stream()
                .filter(route -> (route.getPath() != null || route.isRegexPath()) && isApplications(route))
                .toList();
    }

    /** A second route that matches the same requests. */
    static Route twin(Route route, Router router) {
        Route twin = route.getPath() == null
                ? router.routeWithRegex(
                        member(member(route, "state"), "pattern").toString())
                : router.route(path(route));
        Objects.requireNonNullElse(route.methods(), Set.<HttpMethod>of()).forEach(twin::method);
        return twin;
    }

    static String path(Route route) {
        String path = Objects.requireNonNullElse(route.getPath(), route.getName());
        return route.getPath() == null || route.isExactPath() ? path : path + "*";
    }

    private static boolean isApplications(Route route) {
        Object state = member(route, "state");
        if (member(state, "subRouter") instanceof Router inner) {
            return inner.getRoutes().stream().anyMatch(ApplicationRoutes::isApplications);
        }
        return member(state, "contextHandlers") instanceof List<?> handlers
                && handlers.stream().anyMatch(ApplicationRoutes::isApplicationsHandler);
    }

    private static boolean isApplicationsHandler(Object handler) {
        if (handler instanceof BlockingHandlerDecorator) {
            return isApplicationsHandler(member(handler, "decoratedHandler"));
        }
        String name = handler.getClass().getName();
        // The handler of a @Route method is generated beside the application's classes. Its annotations are known.
        return handler instanceof StaticHandler
                || (FRAMEWORKS.stream().noneMatch(name::startsWith) && !name.contains("_RouteHandler_"));
    }

    private static Object member(Object owner, String name) {
        try {
            Field field = owner.getClass().getDeclaredField(name);
            field.setAccessible(true);
            return Objects.requireNonNullElse(field.get(owner), "");
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(
                    "This version of Vert.x does not show which routes are the application's", e);
        }
    }
}
