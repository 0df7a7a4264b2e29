package dev.rescind.auth.route;

import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.HttpMethod;
import jakarta.ws.rs.Path;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jboss.resteasy.reactive.RestResponse;

/** A resource method, with its HTTP method and the segments of its path template. */
public record Route(String httpMethod, List<String> segments, Method handler) {
    public static final String LIBRARY_PATH = "/tokens/revocation";

    static Stream<Route> allOf(Class<?> resource) {
        return Stream.of(resource.getMethods())
                .flatMap(handler -> Stream.of(handler.getAnnotations())
                        .flatMap(annotation ->
                                Stream.ofNullable(annotation.annotationType().getAnnotation(HttpMethod.class)))
                        .map(method -> new Route(
                                method.value(), split(template(resource) + "/" + template(handler)), handler)));
    }

    private static String template(AnnotatedElement element) {
        Path path = element.getAnnotation(Path.class);
        return path == null ? "" : path.value();
    }

    /** Quarkus routes without regard to matrix parameters, so {@code /logout;a=b} must find {@code /logout} here too. */
    static List<String> split(String path) {
        List<String> segments = new ArrayList<>(Arrays.asList(path.split("/", -1)));
        segments.replaceAll(segment -> segment.contains(";") ? segment.substring(0, segment.indexOf(';')) : segment);
        segments.removeIf(String::isEmpty);
        return segments;
    }

    public String path() {
        return "/" + String.join("/", segments);
    }

    /** The library's routes cannot carry the auth-service's annotations. */
    public boolean isFromLibrary() {
        return path().startsWith(LIBRARY_PATH);
    }

    /** Whether the method or its class has the annotation. */
    public boolean declares(Class<? extends Annotation> annotation) {
        return annotation(annotation).isPresent();
    }

    public <A extends Annotation> Optional<A> annotation(Class<A> type) {
        A own = handler.getAnnotation(type);
        return Optional.ofNullable(
                own != null ? own : handler.getDeclaringClass().getAnnotation(type));
    }

    public ErrorFormat errorFormat() {
        if (declares(HtmlPage.class)) {
            return ErrorFormat.PAGE;
        }
        return declares(OAuthEndpoint.class) ? ErrorFormat.OAUTH : ErrorFormat.PROBLEM;
    }

    public boolean ignoresAccept() {
        return handler.getReturnType() == RestResponse.class || handler.getReturnType() == Uni.class;
    }

    boolean matches(List<String> requested) {
        return requested.size() == segments.size() && sharedSegments(requested) == segments.size();
    }

    /** How many of the leading segments fit the template. */
    int sharedSegments(List<String> requested) {
        int shared = 0;
        while (shared < Math.min(segments.size(), requested.size())
                && (segments.get(shared).startsWith("{") || segments.get(shared).equals(requested.get(shared)))) {
            shared++;
        }
        return shared;
    }
}
