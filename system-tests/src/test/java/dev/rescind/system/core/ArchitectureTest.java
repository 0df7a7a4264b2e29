package dev.rescind.system.core;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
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
        "auth, auth consumer core common",
        "gateway, gateway consumer core common",
        "sandbox, sandbox"
    })
    void moduleUsesOnlyThoseBelowIt(String module, String allowed) {
        assertThat(modulesUsedBy("dev.rescind." + module)).isNotEmpty().isSubsetOf(allowed.split(" "));
    }

    @Test
    void exampleUsesOnlyThePublicApi() {
        assertThat(modulesUsedBy("dev.rescind.examples")).isSubsetOf("examples", "consumer", "common");
        noClasses()
                .that()
                .resideInAPackage("dev.rescind.examples..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("dev.rescind..internal..")
                .check(product);
    }

    @Test
    void coreIsPlainJava() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "dev.rescind.common..",
                        "dev.rescind.consumer..view..",
                        "dev.rescind.consumer..feed..",
                        "dev.rescind.consumer..proof..",
                        "dev.rescind.consumer..exchange..",
                        "dev.rescind.consumer.message..",
                        "dev.rescind.consumer..token..")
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
