package dev.rescind.consumer.internal.deployment;

import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jboss.jandex.AnnotationInstance;
import org.jboss.jandex.AnnotationTarget;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.MethodInfo;
import org.jboss.jandex.Type;

/** The application's endpoints outside Jakarta REST, which Quarkus leaves open unless they are annotated. */
final class Endpoints {
    private static final String GRPC_SERVICE = "io.quarkus.grpc.GrpcService";
    private static final String WEBSOCKETS = "io.quarkus.websockets.next.";
    private static final String PERMISSIONS = "io.quarkus.security.PermissionsAllowed";
    private static final Set<String> SECURITY = Set.of(
            "jakarta.annotation.security.RolesAllowed",
            "jakarta.annotation.security.PermitAll",
            "jakarta.annotation.security.DenyAll",
            "jakarta.servlet.annotation.ServletSecurity",
            "io.quarkus.security.Authenticated",
            "io.quarkus.vertx.http.security.AuthorizationPolicy",
            PERMISSIONS,
            PERMISSIONS + "$List");
    private static final Set<String> STREAMS = Set.of(
            "io.smallrye.mutiny.Multi",
            "org.jboss.resteasy.reactive.RestMulti",
            "org.reactivestreams.Publisher",
            "java.util.concurrent.Flow$Publisher",
            "jakarta.ws.rs.sse.SseEventSink");

    /** {@code kind} is for people. */
    record Endpoint(String kind, MethodInfo method) {
        @Override
        public String toString() {
            return kind + " " + Application.name(method);
        }
    }

    private final Application application;

    Endpoints(Application application) {
        this.application = application;
    }

    static boolean servesGrpc(Application application) {
        return application.has("grpc")
                && application.uses(GRPC_SERVICE).findAny().isPresent();
    }

    List<Endpoint> unannotatedMethods() {
        return Stream.of(
                        annotated(
                                "GraphQL",
                                "org.eclipse.microprofile.graphql.Query",
                                "org.eclipse.microprofile.graphql.Mutation",
                                "io.smallrye.graphql.api.Subscription",
                                "io.smallrye.graphql.api.federation.Resolver"),
                        annotated("Vert.x", "io.quarkus.vertx.web.Route", "io.quarkus.vertx.web.Route$Routes")
                                .filter(route -> !isFailureHandler(route.method())),
                        annotated("WebSocket", "jakarta.websocket.OnOpen", "jakarta.websocket.OnMessage")
                                .filter(it -> it.method()
                                        .declaringClass()
                                        .hasDeclaredAnnotation("jakarta.websocket.server.ServerEndpoint")),
                        grpcMethods().map(method -> new Endpoint("gRPC", method)),
                        servletMethods().map(method -> new Endpoint("servlet", method)))
                .flatMap(Function.identity())
                .filter(endpoint -> isApplications(endpoint.method().declaringClass()) && !isSecured(endpoint.method()))
                .distinct()
                .toList();
    }

    /** Their ids. Whoever gets through the upgrade hears broadcasts, so only an annotation on the class secures one. */
    List<String> unannotatedSockets() {
        return application
                .uses(WEBSOCKETS + "WebSocket")
                .filter(use -> isApplications(use.target().asClass()) && !hasSecurity(use.target()))
                .map(use -> use.value("endpointId") == null
                        ? use.target().asClass().name().toString()
                        : use.value("endpointId").asString())
                .toList();
    }

    /** A gRPC stream in which the client sends too is always closed, and so is not among them. */
    List<String> streams() {
        Stream<MethodInfo> rest = annotated(
                        "",
                        "jakarta.ws.rs.GET",
                        "jakarta.ws.rs.POST",
                        "jakarta.ws.rs.PUT",
                        "io.quarkus.vertx.web.Route")
                .map(Endpoint::method)
                .filter(method -> !method.declaringClass().isInterface())
                .filter(method -> isStream(method.returnType())
                        || method.parameterTypes().stream().anyMatch(Endpoints::isStream));
        Stream<MethodInfo> grpc = grpcMethods()
                .filter(method -> isStream(method.returnType())
                        && method.parameterTypes().stream().noneMatch(Endpoints::isStream));
        return Stream.concat(rest, grpc)
                .filter(method -> isApplications(method.declaringClass()))
                .map(Application::name)
                .toList();
    }

    private Stream<Endpoint> annotated(String kind, String... annotations) {
        return application
                .uses(annotations)
                .filter(use -> use.target().kind() == AnnotationTarget.Kind.METHOD)
                .map(use -> new Endpoint(kind, use.target().asMethod()));
    }

    /** Unannotated gRPC services that leave an RPC to an interface's default method, and those methods. */
    Map<ClassInfo, List<Endpoint>> unannotatedDefaultMethods() {
        Map<ClassInfo, List<Endpoint>> found = new HashMap<>();
        grpcServices().filter(service -> !hasSecurity(service)).forEach(service -> {
            Set<String> own = rpcsOf(application.withSuperclasses(service))
                    .map(MethodInfo::name)
                    .collect(Collectors.toSet());
            rpcsOf(application.withSuperclasses(service).flatMap(application::withInterfaces))
                    .filter(method -> !own.contains(method.name()))
                    .forEach(method -> found.computeIfAbsent(service, same -> new ArrayList<>())
                            .add(new Endpoint("gRPC", method)));
        });
        return found;
    }

    private Stream<MethodInfo> grpcMethods() {
        return rpcsOf(grpcServices().flatMap(application::withSuperclasses));
    }

    private Stream<ClassInfo> grpcServices() {
        return application
                .uses(GRPC_SERVICE)
                .filter(use -> use.target().kind() == AnnotationTarget.Kind.CLASS)
                .map(use -> use.target().asClass())
                .filter(Endpoints::isApplications);
    }

    /** An RPC returns a Uni or a Multi, or takes a StreamObserver. Generated base types only say "unimplemented". */
    private static Stream<MethodInfo> rpcsOf(Stream<ClassInfo> types) {
        return types.filter(type -> !type.name().toString().matches(".*(ImplBase|\\$AsyncService)")
                        && type.interfaceNames().stream()
                                .noneMatch(name -> name.toString().equals("io.quarkus.grpc.MutinyBean")))
                .flatMap(type -> type.methods().stream())
                .filter(method -> Modifier.isPublic(method.flags()) && !method.isAbstract() && isOrdinary(method))
                .filter(method -> Stream.concat(Stream.of(method.returnType()), method.parameterTypes().stream())
                        .anyMatch(type -> type.name()
                                .toString()
                                .matches("io.smallrye.mutiny.(Uni|Multi)|io.grpc.stub.StreamObserver")));
    }

    /** Found by their signature, since a servlet may be mapped in web.xml. */
    private Stream<MethodInfo> servletMethods() {
        if (!application.has("undertow")) {
            return Stream.empty();
        }
        return application.index().getKnownClasses().stream()
                .filter(type -> application
                        .withSuperclasses(type)
                        .anyMatch(it ->
                                String.valueOf(it.superName()).matches("jakarta.servlet.(http.Http|Generic)Servlet")))
                .flatMap(type -> type.methods().stream())
                .filter(method -> isOrdinary(method)
                        && method.name().matches("service|do(Get|Head|Post|Put|Patch|Delete|Options|Trace)")
                        && method.parametersCount() == 2);
    }

    private boolean isSecured(MethodInfo method) {
        return hasSecurity(method) || hasSecurity(method.declaringClass());
    }

    /** An annotation of the application's own counts if it stands for a permission. */
    private boolean hasSecurity(AnnotationTarget target) {
        return target.declaredAnnotations().stream().anyMatch(annotation -> {
            ClassInfo type = application.index().getClassByName(annotation.name());
            return SECURITY.contains(annotation.name().toString())
                    || (type != null && type.hasDeclaredAnnotation(PERMISSIONS));
        });
    }

    private static boolean isFailureHandler(MethodInfo method) {
        AnnotationInstance route = method.declaredAnnotation("io.quarkus.vertx.web.Route");
        return route != null
                && route.value("type") != null
                && route.value("type").asEnum().equals("FAILURE");
    }

    private static boolean isApplications(ClassInfo type) {
        return !type.name().toString().matches("(io\\.(quarkus|smallrye|undertow|grpc)|org\\.jboss|jakarta)\\..*");
    }

    private static boolean isOrdinary(MethodInfo method) {
        return !method.isSynthetic()
                && !method.isConstructor()
                && !Modifier.isStatic(method.flags())
                && !Modifier.isPrivate(method.flags());
    }

    private static boolean isStream(Type type) {
        return STREAMS.contains(type.name().toString());
    }
}
