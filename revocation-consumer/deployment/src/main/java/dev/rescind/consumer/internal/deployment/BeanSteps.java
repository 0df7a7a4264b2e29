package dev.rescind.consumer.internal.deployment;

import io.quarkus.arc.deployment.AdditionalBeanBuildItem;
import io.quarkus.arc.deployment.AnnotationsTransformerBuildItem;
import io.quarkus.deployment.annotations.BuildProducer;
import io.quarkus.deployment.annotations.BuildStep;
import io.quarkus.deployment.builditem.AdditionalIndexedClassesBuildItem;
import io.quarkus.deployment.builditem.ApplicationArchivesBuildItem;
import io.quarkus.deployment.builditem.FeatureBuildItem;
import io.quarkus.deployment.builditem.RunTimeConfigurationDefaultBuildItem;
import io.quarkus.deployment.pkg.builditem.CurateOutcomeBuildItem;
import io.quarkus.maven.dependency.ResolvedDependency;
import io.smallrye.common.annotation.Identifier;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.jboss.jandex.AnnotationInstance;
import org.jboss.jandex.AnnotationTransformation;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.DotName;
import org.jboss.jandex.Indexer;

/** Adds the library's beans. Its jar has no index, so Quarkus sees none that is not named here. */
public final class BeanSteps {
    private static final Set<String> BEAN_DEFINING = Set.of(
            "jakarta.inject.Singleton",
            "jakarta.enterprise.context.ApplicationScoped",
            "jakarta.interceptor.Interceptor");

    @BuildStep
    FeatureBuildItem feature() {
        return new FeatureBuildItem("rescind");
    }

    @BuildStep
    Application application(CurateOutcomeBuildItem model, ApplicationArchivesBuildItem archives) {
        return new Application(model, archives);
    }

    @BuildStep
    void addParts(
            Application application,
            BuildProducer<AdditionalIndexedClassesBuildItem> indexed,
            BuildProducer<AdditionalBeanBuildItem> beans) {
        Parts parts = new Parts(application);
        for (ClassInfo type : classesOf(application.library())) {
            String name = type.name().toString();
            if (parts.include(name)) {
                indexed.produce(new AdditionalIndexedClassesBuildItem(name));
                if (BEAN_DEFINING.stream().anyMatch(type::hasDeclaredAnnotation)) {
                    beans.produce(new AdditionalBeanBuildItem(name));
                }
            }
        }
    }

    /** {@code @Claim} keeps working where no other extension brings its producers. */
    @BuildStep
    void addClaims(Application application, BuildProducer<AdditionalBeanBuildItem> beans) {
        if (!application.has("smallrye-jwt") && !application.hasOidc()) {
            beans.produce(new AdditionalBeanBuildItem(
                    "org.eclipse.microprofile.jwt.Claim",
                    "io.smallrye.jwt.auth.cdi.CommonJwtProducer",
                    "io.smallrye.jwt.auth.cdi.RawClaimTypeProducer",
                    "io.smallrye.jwt.auth.cdi.JsonValueProducer",
                    "io.smallrye.jwt.auth.cdi.ClaimValueProducer"));
        }
    }

    /** Rescind's producer of the injected token then falls back on it. */
    @BuildStep
    AnnotationsTransformerBuildItem nameOidcTokenProducer() {
        return new AnnotationsTransformerBuildItem(AnnotationTransformation.forMethods()
                .whenMethod(
                        DotName.createSimple("io.quarkus.oidc.runtime.OidcJsonWebTokenProducer"), "currentAccessToken")
                .transform(method -> method.add(AnnotationInstance.builder(Identifier.class)
                        .value("quarkus-oidc")
                        .build())));
    }

    /** Room for an oversized token to reach the check that names the cause. */
    @BuildStep
    void raiseHeaderLimits(Application application, BuildProducer<RunTimeConfigurationDefaultBuildItem> defaults) {
        if (application.has("vertx-http")) {
            defaults.produce(new RunTimeConfigurationDefaultBuildItem("quarkus.http.limits.max-header-size", "128K"));
            defaults.produce(
                    new RunTimeConfigurationDefaultBuildItem("quarkus.http.limits.max-header-list-size", "131072"));
        }
    }

    private static List<ClassInfo> classesOf(ResolvedDependency jar) {
        Indexer indexer = new Indexer();
        jar.getContentTree().walk(entry -> {
            String name = entry.getRelativePath("/");
            if (name.endsWith(".class") && !name.endsWith("package-info.class")) {
                try (InputStream bytes = Files.newInputStream(entry.getPath())) {
                    indexer.index(bytes);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }
        });
        return indexer.complete().getKnownClasses().stream()
                .sorted(Comparator.comparing(ClassInfo::name))
                .toList();
    }
}
