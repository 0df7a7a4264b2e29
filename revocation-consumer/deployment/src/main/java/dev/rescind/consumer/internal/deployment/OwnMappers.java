package dev.rescind.consumer.internal.deployment;

import java.util.List;
import java.util.stream.Stream;
import org.jboss.jandex.DotName;
import org.jboss.jandex.MethodInfo;
import org.jboss.jandex.Type;

/** The application's exception mappers. No priority lies between theirs and Quarkus's own, so Rescind's must step aside. */
final class OwnMappers {
    private static final DotName MAPPER = DotName.createSimple("jakarta.ws.rs.ext.ExceptionMapper");

    private final Application application;

    OwnMappers(Application application) {
        this.application = application;
    }

    /** Whether one maps the exception for every route, and not only for those of its own resource class. */
    boolean cover(String exception) {
        return hasProvider(exception)
                || methods(exception)
                        .anyMatch(method -> !method.declaringClass().hasDeclaredAnnotation("jakarta.ws.rs.Path"));
    }

    boolean exist(String exception) {
        return hasProvider(exception) || methods(exception).findAny().isPresent();
    }

    private boolean hasProvider(String exception) {
        return application
                .uses("jakarta.ws.rs.ext.Provider")
                .map(use -> use.target().asClass())
                .filter(type -> !type.name().toString().startsWith("io.quarkus."))
                .flatMap(application::withSuperclasses)
                .flatMap(type -> Stream.concat(
                        type.interfaceTypes().stream()
                                .filter(parent -> parent.name().equals(MAPPER)),
                        Stream.ofNullable(type.superClassType())))
                .anyMatch(parent -> parent.kind() == Type.Kind.PARAMETERIZED_TYPE
                        && names(parent.asParameterizedType().arguments(), exception));
    }

    private Stream<MethodInfo> methods(String exception) {
        return application
                .uses("org.jboss.resteasy.reactive.server.ServerExceptionMapper")
                .filter(use -> names(
                        use.value() == null
                                ? use.target().asMethod().parameterTypes()
                                : List.of(use.value().asClassArray()),
                        exception))
                .map(use -> use.target().asMethod())
                .filter(method -> !method.declaringClass().name().toString().startsWith("io.quarkus."));
    }

    private static boolean names(List<Type> types, String exception) {
        return types.stream().anyMatch(type -> type.name().toString().equals(exception));
    }
}
