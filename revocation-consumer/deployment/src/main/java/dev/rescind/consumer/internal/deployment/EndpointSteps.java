package dev.rescind.consumer.internal.deployment;

import dev.rescind.consumer.internal.findings.Findings;
import dev.rescind.consumer.internal.unannotated.Unannotated;
import io.quarkus.arc.deployment.AnnotationsTransformerBuildItem;
import io.quarkus.arc.deployment.SyntheticBeanBuildItem;
import io.quarkus.deployment.annotations.BuildProducer;
import io.quarkus.deployment.annotations.BuildStep;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jboss.jandex.AnnotationInstance;
import org.jboss.jandex.AnnotationTransformation;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.MethodInfo;
import org.jboss.jandex.Type;

/** Prepares unannotated endpoints for either value of {@code rescind.unannotated-routes}, which a variable may set. */
public final class EndpointSteps {
    @BuildStep
    void prepare(
            Application application,
            BuildProducer<AnnotationsTransformerBuildItem> annotations,
            BuildProducer<SyntheticBeanBuildItem> beans) {
        Endpoints endpoints = new Endpoints(application);
        List<Endpoints.Endpoint> methods = endpoints.unannotatedMethods();
        List<String> sockets = endpoints.unannotatedSockets();
        Set<String> signatures =
                methods.stream().map(it -> signature(it.method())).collect(Collectors.toSet());
        if (!signatures.isEmpty()) {
            annotations.produce(new AnnotationsTransformerBuildItem(AnnotationTransformation.forMethods()
                    .whenMethod(method -> signatures.contains(signature(method)))
                    .transform(method -> method.add(Unannotated.class))));
        }
        Map<ClassInfo, List<Endpoints.Endpoint>> inherited = endpoints.unannotatedDefaultMethods();
        for (ClassInfo service : inherited.keySet()) {
            annotations.produce(new AnnotationsTransformerBuildItem(AnnotationTransformation.forClasses()
                    .whenClass(service.name())
                    .transform(type -> type.add(AnnotationInstance.builder(Unannotated.class)
                            .add("onlyDefaultMethods", true)
                            .build()))));
        }
        Stream<Endpoints.Endpoint> all =
                Stream.concat(methods.stream(), inherited.values().stream().flatMap(List::stream));
        beans.produce(SyntheticBeanBuildItem.configure(Findings.class)
                .scope(Singleton.class)
                .creator(Findings.Creator.class)
                .param(
                        "unannotated",
                        sorted(Stream.concat(
                                all.map(Object::toString), sockets.stream().map(id -> "WebSocket " + id))))
                .param("unannotatedSockets", sorted(sockets.stream()))
                .param("streams", sorted(endpoints.streams().stream()))
                .param("servesGrpc", Endpoints.servesGrpc(application))
                .done());
    }

    private static String signature(MethodInfo method) {
        return Application.name(method)
                + method.parameterTypes().stream().map(Type::name).toList();
    }

    private static String[] sorted(Stream<String> names) {
        return names.distinct().sorted().toArray(String[]::new);
    }
}
