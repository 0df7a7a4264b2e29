package dev.rescind.consumer.shared.settings;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.kafka.client.tls.QuarkusKafkaSslEngineFactory;
import io.smallrye.config.EnvConfigSource;
import io.smallrye.config.PropertiesConfigSource;
import io.smallrye.config.SmallRyeConfigBuilder;
import java.util.HashMap;
import java.util.Map;
import org.eclipse.microprofile.config.spi.ConfigSource;
import org.junit.jupiter.api.Test;

class KafkaSettingsTest {
    private static final Map<String, Object> APPLICATION =
            Map.of("bootstrap.servers", "shop:9092", "sasl.jaas.config", "the shop's password");

    @Test
    void anotherClusterGetsNothingOfTheApplicationsSettings() {
        assertThat(forLog(Map.of("rescind.kafka.bootstrap.servers", "log:9092")))
                .isEqualTo(Map.of("bootstrap.servers", "log:9092"));
    }

    @Test
    void onTheSameClusterOwnSettingsAreLaidOverTheApplications() {
        assertThat(forLog(Map.of("rescind.kafka.sasl.jaas.config", "own", "rescind.kafka.bootstrap.servers", "")))
                .isEqualTo(Map.of("bootstrap.servers", "shop:9092", "sasl.jaas.config", "own"));
    }

    @Test
    void variablesGiveWhatPropertiesGive() {
        Map<String, String> properties = Map.of(
                "rescind.kafka.bootstrap.servers", "a:1,b:2",
                "rescind.kafka.ssl.endpoint.identification.algorithm", "",
                "rescind.kafka.tls-configuration-name", "log");
        Map<String, String> variables = new HashMap<>();
        properties.forEach((name, value) -> variables.put(new Setting(name).variable(), value));

        assertThat(forLog(new EnvConfigSource(variables, 300)))
                .isEqualTo(forLog(properties))
                .containsEntry("tls-configuration-name", "log")
                .containsEntry("ssl.endpoint.identification.algorithm", "")
                .containsEntry("ssl.engine.factory.class", QuarkusKafkaSslEngineFactory.class.getName());
    }

    private static Map<String, Object> forLog(Map<String, String> properties) {
        return forLog(new PropertiesConfigSource(properties, "test", 100));
    }

    private static Map<String, Object> forLog(ConfigSource source) {
        return KafkaSettings.forLog(
                new SmallRyeConfigBuilder().withSources(source).build(), APPLICATION);
    }
}
