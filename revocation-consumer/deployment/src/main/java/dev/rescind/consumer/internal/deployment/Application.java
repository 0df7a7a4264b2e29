package dev.rescind.consumer.internal.deployment;

import io.quarkus.builder.item.SimpleBuildItem;
import io.quarkus.deployment.ApplicationArchive;
import io.quarkus.deployment.builditem.ApplicationArchivesBuildItem;
import io.quarkus.deployment.pkg.builditem.CurateOutcomeBuildItem;
import io.quarkus.maven.dependency.ResolvedDependency;
import java.util.Collection;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.ConfigProvider;
import org.jboss.jandex.AnnotationInstance;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.CompositeIndex;
import org.jboss.jandex.IndexView;
import org.jboss.jandex.MethodInfo;

/** The extensions and the classes of the application that is being built. */
public final class Application extends SimpleBuildItem {
    private final Collection<ResolvedDependency> dependencies;
    private final IndexView index;

    Application(CurateOutcomeBuildItem model, ApplicationArchivesBuildItem archives) {
        this.dependencies = model.getApplicationModel().getRuntimeDependencies();
        this.index = CompositeIndex.create(archives.getAllApplicationArchives().stream()
                .map(ApplicationArchive::getIndex)
                .toList());
    }

    /** By artifact, since not every extension declares a capability in every version of Quarkus. */
    boolean has(String extension) {
        return dependency("io.quarkus", "quarkus-" + extension).isPresent();
    }

    /** Switched off, it has none of the beans that the integration needs. */
    boolean hasOidc() {
        return has("oidc")
                && ConfigProvider.getConfig()
                        .getOptionalValue("quarkus.oidc.enabled", Boolean.class)
                        .orElse(true);
    }

    ResolvedDependency library() {
        return dependency("dev.rescind", "revocation-consumer").orElseThrow();
    }

    IndexView index() {
        return index;
    }

    Stream<AnnotationInstance> uses(String... annotations) {
        return Stream.of(annotations).flatMap(name -> index.getAnnotations(name).stream());
    }

    /** The class and those of its superclasses that the application has. */
    Stream<ClassInfo> withSuperclasses(ClassInfo type) {
        return Stream.iterate(
                type,
                Objects::nonNull,
                child -> child.superName() == null ? null : index.getClassByName(child.superName()));
    }

    /** The type and the interfaces above it that the application has, which may hold default methods. */
    Stream<ClassInfo> withInterfaces(ClassInfo type) {
        return Stream.concat(
                Stream.of(type),
                type.interfaceNames().stream()
                        .map(index::getClassByName)
                        .filter(Objects::nonNull)
                        .flatMap(this::withInterfaces));
    }

    static String name(MethodInfo method) {
        return method.declaringClass().name() + "#" + method.name();
    }

    private Optional<ResolvedDependency> dependency(String group, String artifact) {
        return dependencies.stream()
                .filter(it ->
                        it.getGroupId().equals(group) && it.getArtifactId().equals(artifact))
                .findFirst();
    }
}
