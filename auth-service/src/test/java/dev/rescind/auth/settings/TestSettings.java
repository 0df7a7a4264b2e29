package dev.rescind.auth.settings;

import io.quarkus.runtime.configuration.DurationConverter;
import io.smallrye.config.PropertiesConfigSource;
import io.smallrye.config.SmallRyeConfigBuilder;
import java.time.Duration;
import java.util.Map;

/** The real settings, with their defaults, without starting Quarkus. */
public final class TestSettings {
    private TestSettings() {}

    public static AuthSettings of(Map<String, String> properties) {
        return new SmallRyeConfigBuilder()
                .withConverter(Duration.class, 200, new DurationConverter())
                .withSources(new PropertiesConfigSource(properties, "test", 100))
                .withMapping(AuthSettings.class)
                .build()
                .getConfigMapping(AuthSettings.class);
    }

    public static MasterKey masterKey(String text) {
        return new MasterKey(of(Map.of("rescind.master-key", text)));
    }
}
