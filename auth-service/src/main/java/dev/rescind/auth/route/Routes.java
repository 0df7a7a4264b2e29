package dev.rescind.auth.route;

import io.quarkus.arc.Unremovable;
import jakarta.enterprise.inject.Any;
import jakarta.enterprise.inject.spi.Bean;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.ws.rs.HttpMethod;
import jakarta.ws.rs.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Every route of the service. A token is checked and a CORS preflight is answered before Quarkus picks the resource
 * method, and an unknown path never gets one, so those filters look up the route's annotations here.
 */
@Singleton
@Unremovable
public final class Routes {
    private final List<Route> all;

    /** Each request looks its route up several times, and only those with as many segments can match. */
    private final Map<Integer, List<Route>> bySegments;

    @Inject
    Routes(BeanManager beans) {
        this(beans.getBeans(Object.class, Any.Literal.INSTANCE).stream()
                .<Class<?>>map(Bean::getBeanClass)
                .filter(type -> type.isAnnotationPresent(Path.class))
                .distinct()
                .toList());
    }

    public Routes(List<Class<?>> resources) {
        all = resources.stream().flatMap(Route::allOf).toList();
        bySegments = all.stream()
                .collect(Collectors.groupingBy(route -> route.segments().size()));
    }

    public List<Route> all() {
        return all;
    }

    /**
     * Whether the request's route meets the condition. Where several templates fit the path, all must meet it, so the
     * answer is safe whichever of them Quarkus picks. False if there is no such route.
     */
    public boolean routeIs(String httpMethod, String path, Predicate<Route> condition) {
        List<Route> found = find(httpMethod, Route.split(path));
        return !found.isEmpty() && found.stream().allMatch(condition);
    }

    /** By the path alone, since a preflight comes with the method OPTIONS. */
    public boolean allowsAnyOrigin(String path) {
        List<Route> found = nearest(Route.split(path));
        return !found.isEmpty() && found.stream().allMatch(route -> route.declares(AnyOrigin.class));
    }

    /** A 404 or 405 has no route of its own, and takes the most general format of the routes nearest to it. */
    public ErrorFormat errorFormat(String httpMethod, String path) {
        List<String> requested = Route.split(path);
        List<Route> found = find(httpMethod, requested);
        return (found.isEmpty() ? nearest(requested) : found)
                .stream().map(Route::errorFormat).min(Comparator.naturalOrder()).orElse(ErrorFormat.PROBLEM);
    }

    private List<Route> find(String httpMethod, List<String> requested) {
        String served = httpMethod.equals(HttpMethod.HEAD) ? HttpMethod.GET : httpMethod;
        List<Route> found = matching(requested);
        found.removeIf(route -> !route.httpMethod().equals(served));
        return found;
    }

    /** The routes of that path or, if it has none, those that share the longest beginning with it. */
    private List<Route> nearest(List<String> requested) {
        List<Route> exact = matching(requested);
        if (!exact.isEmpty()) {
            return exact;
        }
        int longest = all.stream()
                .mapToInt(route -> route.sharedSegments(requested))
                .max()
                .orElse(0);
        return longest == 0
                ? List.of()
                : all.stream()
                        .filter(route -> route.sharedSegments(requested) == longest)
                        .toList();
    }

    private List<Route> matching(List<String> requested) {
        List<Route> found = new ArrayList<>(2);
        for (Route route : bySegments.getOrDefault(requested.size(), List.of())) {
            if (route.matches(requested)) {
                found.add(route);
            }
        }
        return found;
    }
}
