package dev.rescind.core.shared.issuer;

import java.math.BigInteger;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds a claim by a path such as {@code realm_access.roles}. */
public final class ClaimPath {
    private ClaimPath() {}

    /** A name may hold dots itself, as {@code https://example.org/roles} does, so each dot is only tried as a step. */
    public static @Nullable Object find(Map<?, ?> claims, String path) {
        Object found = claims.get(path);
        for (int dot = path.indexOf('.'); found == null && dot >= 0; dot = path.indexOf('.', dot + 1)) {
            if (claims.get(path.substring(0, dot)) instanceof Map<?, ?> inner) {
                found = find(inner, path.substring(dot + 1));
            }
        }
        return found;
    }

    /** The first of the paths that holds a text or a whole number, or else the empty string. */
    static String text(Map<?, ?> claims, List<String> paths) {
        return paths.stream()
                .map(path -> find(claims, path))
                .filter(value -> value instanceof String || value instanceof Long || value instanceof BigInteger)
                .map(value -> value.toString().strip())
                .filter(text -> !text.isEmpty())
                .findFirst()
                .orElse("");
    }

    /** The texts under all of the paths. A claim may be one text, a list, or an object whose names count. */
    static Stream<String> texts(Map<?, ?> claims, List<String> paths) {
        return paths.stream()
                .flatMap(path -> items(find(claims, path)))
                .filter(String.class::isInstance)
                .map(String.class::cast)
                .filter(text -> !text.isEmpty());
    }

    private static Stream<?> items(@Nullable Object value) {
        if (value instanceof Map<?, ?> named) {
            return named.keySet().stream();
        }
        return value instanceof Collection<?> list ? list.stream() : Stream.ofNullable(value);
    }
}
