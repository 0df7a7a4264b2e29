package dev.rescind.spring.internal.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rescind.common.shared.Json;
import dev.rescind.core.shared.settings.ServiceSettings;
import dev.rescind.core.shared.settings.SettingCheck;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.core.env.SystemEnvironmentPropertySource;

class SettingsTest {
    private static StandardEnvironment variables(String... assignments) {
        Map<String, Object> variables = new HashMap<>();
        for (String assignment : assignments) {
            String[] parts = assignment.split("=", 2);
            variables.put(parts[0], parts[1]);
        }
        StandardEnvironment environment = new StandardEnvironment();
        String name = StandardEnvironment.SYSTEM_ENVIRONMENT_PROPERTY_SOURCE_NAME;
        environment.getPropertySources().replace(name, new SystemEnvironmentPropertySource(name, variables));
        ConfigurationPropertySources.attach(environment);
        return environment;
    }

    private static RescindProperties read(String... assignments) {
        return Binder.get(variables(assignments)).bindOrCreate("rescind", RescindProperties.class);
    }

    private static Map<String, Object> kafka(String... assignments) {
        return new KafkaSettings(variables(assignments)).forLog(Optional.empty());
    }

    @Test
    void variablesAreSpelledAsForQuarkus() {
        RescindProperties read = read(
                "RESCIND_TRUSTED_ISSUERS=corp,partner",
                "RESCIND_MAX_STALENESS=5",
                "RESCIND_REVOCATION_API_ENABLED=true",
                "RESCIND_CLIENT_KEY=hidden",
                "RESCIND_DANGEROUSLY_ACCEPT_REVOKED_TOKENS_WHILE_STALE=true");
        assertThat(read.trustedIssuers()).containsExactly("corp", "partner");
        assertThat(read.maxStaleness()).isEqualTo(Duration.ofSeconds(5));
        assertThat(read.revocationApi().enabled()).isTrue();
        assertThat(read.dangerouslyAcceptRevokedTokensWhileStale()).isTrue();
        assertThat(read.client().key()).isEqualTo("hidden");
        assertThat(read + " " + read.client()).doesNotContain("hidden");
    }

    @Test
    void wrongSettingIsNamed() {
        assertThatThrownBy(() -> new ServiceSettings(read("RESCIND_ISSUER=").given(), SettingCheck::new))
                .hasMessageStartingWith("rescind.issuer (RESCIND_ISSUER) is not set");
        RescindProperties tooStale = read("RESCIND_ISSUER=https://auth.example.org", "RESCIND_MAX_STALENESS=1h");
        assertThatThrownBy(() -> new ServiceSettings(tooStale.given(), SettingCheck::new))
                .hasMessageEndingWith("must be from 1s to 30m");
    }

    @Test
    void logIsReachedWithTheApplicationsKafkaSettings() {
        assertThat(kafka(
                        "SPRING_KAFKA_BOOTSTRAP_SERVERS=a:1,b:2",
                        "SPRING_KAFKA_SECURITY_PROTOCOL=SASL_SSL",
                        "SPRING_KAFKA_SSL_TRUST_STORE_LOCATION=file:/etc/trust.p12",
                        "SPRING_KAFKA_PROPERTIES_SASL_MECHANISM=PLAIN",
                        "RESCIND_KAFKA_SASL_JAAS_CONFIG=own"))
                .isEqualTo(Map.of(
                        "bootstrap.servers", List.of("a:1", "b:2"),
                        "security.protocol", "SASL_SSL",
                        "ssl.truststore.location", "/etc/trust.p12",
                        "sasl.mechanism", "PLAIN",
                        "sasl.jaas.config", "own"));
    }

    @Test
    void anotherClusterGetsNoneOfTheApplicationsSecrets() {
        assertThat(kafka(
                        "KAFKA_SASL_JAAS_CONFIG=secret",
                        "SPRING_KAFKA_PROPERTIES_SSL_KEY_PASSWORD=secret",
                        "RESCIND_KAFKA_BOOTSTRAP_SERVERS=log:1"))
                .isEqualTo(Map.of("bootstrap.servers", "log:1"));
    }

    @Test
    void bootsGuessOfLocalhostIsNotTaken() {
        var guess = Optional.of(new KafkaSettings.OfBoot(Map.of("bootstrap.servers", List.of("localhost:9092"))));
        assertThatThrownBy(() -> new KafkaSettings(variables()).forLog(guess))
                .hasMessageStartingWith("spring.kafka.bootstrap-servers (SPRING_KAFKA_BOOTSTRAP_SERVERS) is not set");
        assertThat(new KafkaSettings(variables("KAFKA_BOOTSTRAP_SERVERS=a:1")).forLog(guess))
                .containsEntry("bootstrap.servers", "a:1");
    }

    @Test
    void everySettingOfTheLibraryIsDescribedForIdesOrWarnedOf() throws IOException {
        List<String> known = new ArrayList<>(QuarkusOnly.names());
        ClassLoader loader = getClass().getClassLoader();
        for (URL file : Collections.list(loader.getResources("META-INF/spring-configuration-metadata.json"))) {
            try (InputStream metadata = file.openStream()) {
                for (JsonNode setting : Json.MAPPER.readTree(metadata).path("properties")) {
                    if (setting.path("name").asText().startsWith("rescind.")) {
                        assertThat(setting.path("description").asText())
                                .as("%s", setting)
                                .isNotBlank();
                        known.add(setting.path("name").asText());
                    }
                }
            }
        }
        String page = Files.readString(Path.of(System.getProperty("rescind.checkout"), "docs/reference/settings.md"));
        assertThat(page.substring(0, page.indexOf("## The auth-service")).lines())
                .filteredOn(line -> line.startsWith("| `rescind."))
                .map(line -> line.replaceFirst("^\\| `([a-z.-]*[a-z]).*", "$1"))
                .hasSizeGreaterThan(25)
                .isSubsetOf(known);
    }
}
