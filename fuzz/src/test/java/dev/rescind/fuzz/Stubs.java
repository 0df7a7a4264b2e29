package dev.rescind.fuzz;

import java.lang.reflect.Proxy;
import java.util.Map;
import java.util.Objects;

/** Stands in for a wide interface of which a parser calls one or two methods. */
public final class Stubs {
    private Stubs() {}

    public static <T> T of(Class<T> type, Map<String, ?> resultsByMethod) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(),
                new Class<?>[] {type},
                (proxy, method, arguments) ->
                        Objects.requireNonNull(resultsByMethod.get(method.getName()), method::getName)));
    }
}
