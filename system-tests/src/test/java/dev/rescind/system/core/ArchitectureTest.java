package dev.rescind.system.core;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.rescind.system.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    private static final Set<String> LIBRARIES = Set.of("common", "core", "consumer", "test", "spring");

    private static JavaClasses product;

    @BeforeAll
    static void importEveryModule() throws IOException {
        Path root = Path.of(System.getProperty("rescind.checkout"));
        try (Stream<Path> folders = Files.walk(root, 2)) {
            product = new ClassFileImporter()
                    .importPaths(folders.map(module -> module.resolve("target/classes"))
                            .filter(Files::isDirectory)
                            .toList());
        }
    }

    @ParameterizedTest
    @CsvSource({
        "common, common",
        "core, core common",
        "consumer, consumer core common",
        "test, test consumer core common",
        "spring, spring core common",
        "auth, auth consumer core common",
        "gateway, gateway consumer core common",
        "keycloak, keycloak",
        "sandbox, sandbox"
    })
    void moduleUsesOnlyThoseBelowIt(String module, String allowed) {
        assertThat(modulesUsedBy("dev.rescind." + module)).isNotEmpty().isSubsetOf(allowed.split(" "));
    }

    @Test
    void exampleUsesOnlyThePublicApi() {
        assertThat(modulesUsedBy("dev.rescind.examples"))
                .isSubsetOf("examples", "consumer", "spring", "core", "common");
        noClasses()
                .that()
                .resideInAPackage("dev.rescind.examples..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("dev.rescind..internal..", "dev.rescind..shared..")
                .check(product);
    }

    @Test
    void noModuleUsesAnothersInternals() {
        assertThat(product.stream().flatMap(type -> type.getDirectDependenciesFromSelf().stream()))
                .filteredOn(use -> use.getTargetClass().getName().matches("dev\\.rescind\\..*\\.internal\\..*"))
                .isNotEmpty()
                .allMatch(use -> moduleOf(use.getOriginClass()).equals(moduleOf(use.getTargetClass())));
    }

    @Test
    void coreIsPlainJava() {
        classes()
                .that()
                .resideInAnyPackage("dev.rescind.common..", "dev.rescind.core..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        "",
                        "java..",
                        "javax..",
                        "org.w3c..",
                        "org.xml..",
                        "dev.rescind.common..",
                        "dev.rescind.core..",
                        "org.jspecify..",
                        "org.apache.kafka..",
                        "org.jose4j..",
                        "com.amazon.corretto..",
                        "com.fasterxml.jackson..",
                        "com.github.benmanes.caffeine..",
                        "com.dynatrace.hash4j..")
                .check(product);
    }

    @Test
    void messageApiRunsWithoutQuarkus() {
        noClasses()
                .that()
                .resideInAnyPackage("dev.rescind.consumer.message..", "dev.rescind.consumer.shared.token..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "io.quarkus..",
                        "io.vertx..",
                        "io.smallrye.mutiny..",
                        "io.smallrye.config..",
                        "io.smallrye.reactive..",
                        "jakarta.enterprise..",
                        "jakarta.inject..",
                        "jakarta.ws..")
                .check(product);
    }

    /** An application that lacks the extension is never given the package, so no other may need it. */
    @ParameterizedTest
    @CsvSource({
        "io.quarkus.oidc.., oidc",
        "io.grpc.., grpc",
        "io.quarkus.websockets.., websockets",
        "io.quarkus.smallrye.jwt.., smallryejwt",
        "io.smallrye.reactive.messaging.., messaging",
        "org.jboss.resteasy.reactive.server.., quarkusrest"
    })
    void optionalExtensionIsKnownToOnePackage(String extension, String owner) {
        assertThat(product.stream().filter(type -> type.getName().startsWith("dev.rescind.consumer.")))
                .filteredOn(type -> type.getDirectDependenciesFromSelf().stream()
                        .anyMatch(use -> use.getTargetClass().getName().startsWith(extension.replace("..", "."))))
                .extracting(JavaClass::getPackageName)
                .containsOnly("dev.rescind.consumer.internal." + owner);
    }

    @Test
    void promisedClassesShowNoOthersInTheirSignatures() {
        assertThat(product.stream()
                        .filter(type -> LIBRARIES.contains(moduleOf(type))
                                && kindOf(type.getPackageName()).equals("Promised"))
                        .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
                        .flatMap(type -> type.getCodeUnits().stream())
                        .filter(member -> !Collections.disjoint(
                                member.getModifiers(), Set.of(JavaModifier.PUBLIC, JavaModifier.PROTECTED)))
                        .flatMap(member -> member.getAllInvolvedRawTypes().stream())
                        .map(JavaClass::getPackageName)
                        .filter(name -> name.startsWith("dev.rescind.")))
                .isNotEmpty()
                .allMatch(name -> kindOf(name).equals("Promised"));
    }

    @Test
    void eachPackageOfALibrarySaysWhomItIsFor() throws IOException {
        Set<String> seen = new TreeSet<>();
        for (String folder : List.of(
                "common", "revocation-core", "revocation-consumer", "revocation-test", "integrations/spring-boot")) {
            try (Stream<Path> files = Files.walk(Tools.checkout().resolve(folder))) {
                for (Path file : files.filter(it -> it.toString().matches(".*/src/main/java/.*/package-info.java"))
                        .toList()) {
                    String name = file.getParent()
                            .toString()
                            .replaceFirst(".*/src/main/java/", "")
                            .replace('/', '.');
                    assertThat(Files.readString(file)).as(name).startsWith("/** " + kindOf(name));
                    seen.add(name);
                }
            }
        }
        assertThat(product.stream()
                        .filter(type -> LIBRARIES.contains(moduleOf(type)))
                        .map(JavaClass::getPackageName))
                .isSubsetOf(seen);
    }

    @Test
    void libraryNeverTouchesRedis() {
        noClasses()
                .that()
                .resideOutsideOfPackages("dev.rescind.auth..", "dev.rescind.sandbox..", "dev.rescind.benchmarks..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("..redis..")
                .check(product);
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("dev.rescind.(**)").should().beFreeOfCycles().check(product);
    }

    private static String kindOf(String packageName) {
        return packageName.contains(".internal") ? "Internal" : packageName.contains(".shared") ? "Shared" : "Promised";
    }

    private static String moduleOf(JavaClass type) {
        return type.getName().replaceFirst("^dev\\.rescind\\.(\\w+)\\..*", "$1");
    }

    private static Set<String> modulesUsedBy(String prefix) {
        return product.stream()
                .filter(type -> type.getName().startsWith(prefix + "."))
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .map(dependency -> dependency.getTargetClass().getPackageName())
                .filter(name -> name.startsWith("dev.rescind."))
                .map(name -> name.split("\\.")[2])
                .collect(Collectors.toSet());
    }
}
