package dev.rescind.consumer.shared.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rescind.core.fixture.Draft;
import io.quarkus.runtime.configuration.DurationConverter;
import io.smallrye.config.PropertiesConfigSource;
import io.smallrye.config.SmallRyeConfig;
import io.smallrye.config.SmallRyeConfigBuilder;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckedSettingsTest {
    @Test
    void twoSettingsAreEnoughAndAStraySlashDoesNoHarm() {
        CheckedSettings settings = check(Map.of("rescind.issuer", " https://auth.example.org/ "));
        assertThat(settings.issuer()).isEqualTo("https://auth.example.org");
        assertThat(settings.jwksUrl()).hasToString("https://auth.example.org/.well-known/jwks.json");
        assertThat(settings.topics().revocations()).isEqualTo("rescind.revocations");
    }

    @ParameterizedTest
    @CsvSource({
        "rescind.issuer, '', (RESCIND_ISSUER) is not set",
        "kafka.bootstrap.servers, '', (KAFKA_BOOTSTRAP_SERVERS) is not set",
        "rescind.issuer, auth.example.org, http or https URL",
        "rescind.issuer, https://auth.example.org?x, no query",
        "rescind.jwks-url, file:/keys, http or https URL",
        "rescind.allowed-origins, *, http or https URL",
        "rescind.topic-prefix, a b, only letters",
        "rescind.public-key, -----BEGIN PUBLIC KEY-----AAAA, truncated",
        "rescind.clock-leeway, 301s, from 0s to 5m",
        "rescind.max-staleness, 0s, from 1s to 30m",
        "rescind.purge-period, 0s, from 0.1s to 1d",
        "rescind.jwks-refresh-period, 0s, from 1s to 1d",
        "rescind.third-parties, need-scopes, must be admit or need-scope",
        "rescind.channels.orders.stall-limit, 0s, from 1s to 1d",
        "rescind.token-cache-size, -1, from 0 to"
    })
    void badSettingStopsTheStartAndIsNamed(String name, String value, String why) {
        assertThatThrownBy(() -> check(Map.of(name, value)))
                .hasMessageStartingWith(name)
                .hasMessageContaining(why);
    }

    @Test
    void publicKeyAndJwksUrlContradictEachOther() {
        assertThatThrownBy(() -> check(Map.of("rescind.public-key", "key.pem", "rescind.jwks-url", Draft.ISSUER)))
                .hasMessageContaining("exclude each other");
    }

    private static CheckedSettings check(Map<String, String> overrides) {
        Map<String, String> values =
                new HashMap<>(Map.of("rescind.issuer", Draft.ISSUER, "kafka.bootstrap.servers", "kafka:9092"));
        values.putAll(overrides);
        SmallRyeConfig config = new SmallRyeConfigBuilder()
                .withSources(new PropertiesConfigSource(values, "test", 100))
                .withConverter(Duration.class, 200, new DurationConverter())
                .withMapping(ConsumerSettings.class)
                .build();
        return new CheckedSettings(config.getConfigMapping(ConsumerSettings.class), config);
    }
}
