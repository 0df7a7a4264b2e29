package dev.rescind.consumer.internal.unannotated;

import dev.rescind.consumer.shared.settings.Setting;
import io.vertx.core.Handler;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.Route;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.handler.StaticHandler;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Finds the routes that the application added to Vert.x's router by hand. Only the class of a route's handler tells
 * them from an extension's, and Vert.x shows its handlers to reflection alone.
 */
final class ApplicationRoutes {
    /** Their handlers stand in for another: a blocking one, a function's result, a router or Mutiny's form. */
    private static final List<String> WRAPPERS = List.of("io.vertx.", "io.smallrye.mutiny.");

    private static final List<String> EXTENSIONS = List.of(
            "io.quarkus.", "io.smallrye.", "org.jboss.", "dev.rescind.gateway.", "dev.rescind.consumer.internal.");
    private static final int MAX_WRAPPING = 6;

    private ApplicationRoutes() {}

    /** A route with no path is taken for a filter. {@code ownRoot} is Quarkus's {@code q}, which holds the probes. */
    static List<Route> of(Router router, String ownRoot) {
        String own = ownRoot.replaceAll("^/|/$", "");
        return router.getRoutes().stream()
                .filter(route -> route.getPath() != null || route.isRegexPath())
                .filter(route -> own.isEmpty() || !path(route).equals("/" + own + "/*"))
                .filter(route -> isApplications(route, 0))
                .toList();
    }

    /** A second route that matches the same requests. */
    static Route twin(Route route, Router router) {
        Route twin = route.getPath() == null
                ? router.routeWithRegex(state(route, "pattern").toString())
                : router.route(path(route));
        Objects.requireNonNullElse(route.methods(), Set.<HttpMethod>of()).forEach(twin::method);
        return twin;
    }

    static String path(Route route) {
        String path = Objects.requireNonNullElse(route.getPath(), route.getName());
        return route.getPath() == null || route.isExactPath() ? path : path + "*";
    }

    static int order(Route route) {
        return (Integer) state(route, "order");
    }

    private static boolean isApplications(Object part, int depth) {
        if (part instanceof Route route) {
            return state(route, "contextHandlers") instanceof List<?> handlers
                    && handlers.stream().anyMatch(handler -> isApplications(handler, depth + 1));
        }
        if (part instanceof Router inner) {
            return inner.getRoutes().stream().anyMatch(route -> isApplications(route, depth));
        }
        String name = part.getClass().getName();
        if (part instanceof StaticHandler) {
            return true;
        }
        if (WRAPPERS.stream().anyMatch(name::startsWith)) {
            return depth < MAX_WRAPPING && wrapped(part).anyMatch(inner -> isApplications(inner, depth + 1));
        }
        // The handler of a @Route method is generated beside the application's classes. Its annotations are known.
        return EXTENSIONS.stream().noneMatch(name::startsWith) && !name.contains("_RouteHandler_");
    }

    private static Stream<Object> wrapped(Object wrapper) {
        return Stream.of(wrapper.getClass().getDeclaredFields())
                .filter(field -> !Modifier.isStatic(field.getModifiers()))
                .map(field -> member(wrapper, field.getName()))
                .filter(value ->
                        value instanceof Handler<?> || value instanceof Function<?, ?> || value instanceof Consumer<?>);
    }

    private static Object state(Route route, String name) {
        return member(member(route, "state"), name);
    }

    private static Object member(Object owner, String name) {
        try {
            Field field = owner.getClass().getDeclaredField(name);
            field.setAccessible(true);
            return Objects.requireNonNullElse(field.get(owner), "");
        } catch (ReflectiveOperationException e) {
            throw new Setting("rescind.unannotated-routes")
                    .wrong("must be open, since this version of Vert.x does not show a route's " + name);
        }
    }
}
