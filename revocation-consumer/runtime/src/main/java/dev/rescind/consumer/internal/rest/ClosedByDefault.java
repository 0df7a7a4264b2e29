package dev.rescind.consumer.internal.rest;

import io.smallrye.config.ConfigSourceContext;
import io.smallrye.config.ConfigSourceFactory;
import io.smallrye.config.PropertiesConfigSource;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.config.spi.ConfigSource;

/** Makes a Jakarta REST route with no security annotation need a valid token, unless the application says otherwise. */
public final class ClosedByDefault implements ConfigSourceFactory {
    /** Below application.properties. */
    private static final int ORDINAL = 100;

    @Override
    public Iterable<ConfigSource> getConfigSources(ConfigSourceContext context) {
        // Without Jakarta REST, Quarkus would warn of a setting that it does not know.
        if (getClass().getClassLoader().getResource("jakarta/ws/rs/Path.class") == null) {
            return List.of();
        }
        return List.of(new PropertiesConfigSource(
                Map.of("quarkus.security.jaxrs.default-roles-allowed", "**"), "rescind-routes", ORDINAL));
    }
}
