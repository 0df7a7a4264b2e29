package dev.rescind.system;

import com.tngtech.archunit.core.domain.JavaAnnotation;
import com.tngtech.archunit.core.domain.JavaMethod;
import com.tngtech.archunit.core.domain.properties.HasAnnotations;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import java.util.stream.Stream;

/** The auth-service's routes, read from its class files. Unlike {@code /q/openapi}, they include the pages. */
public final class DeclaredRoutes {
    private static final String JAX_RS = "jakarta.ws.rs.";

    /** {@code annotations} has the simple names of those on the method and on its class. */
    public record Route(String method, String path, List<String> annotations) {
        @Override
        public String toString() {
            return method + " " + path;
        }
    }

    private static final List<Route> ALL = new ClassFileImporter()
                    .importPaths(Stream.of("auth-service", "revocation-consumer/runtime")
                            .map(module -> Tools.checkout().resolve(module + "/target/classes"))
                            .toList())
                    .stream()
                    .flatMap(type -> type.getMethods().stream())
                    .flatMap(DeclaredRoutes::routesOf)
                    .toList();

    private DeclaredRoutes() {}

    public static List<Route> all() {
        return ALL;
    }

    private static Stream<Route> routesOf(JavaMethod handler) {
        return Stream.of("GET", "HEAD", "OPTIONS", "POST", "PUT", "PATCH", "DELETE")
                .filter(method -> handler.isAnnotatedWith(JAX_RS + method))
                .map(method -> new Route(
                        method,
                        ("/" + template(handler.getOwner()) + "/" + template(handler))
                                .replaceAll("/+", "/")
                                .replaceFirst("(?<=.)/$", ""),
                        Stream.<JavaAnnotation<?>>concat(
                                        handler.getAnnotations().stream(), handler.getOwner().getAnnotations().stream())
                                .map(annotation -> annotation.getRawType().getSimpleName())
                                .toList()));
    }

    private static String template(HasAnnotations<?> element) {
        return element.tryGetAnnotationOfType(JAX_RS + "Path")
                .flatMap((JavaAnnotation<?> path) -> path.get("value"))
                .orElse("")
                .toString();
    }
}
