package dev.rescind.auth.management;

import dev.rescind.auth.settings.StrictSwitch;
import dev.rescind.consumer.shared.settings.Setting;
import io.smallrye.config.ConfigSourceContext;
import io.smallrye.config.ConfigSourceFactory;
import io.smallrye.config.PropertiesConfigSource;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.spi.ConfigSource;

/**
 * Makes {@code quarkus.management.enabled} a setting of the start. Quarkus fixes it at the build, where it is true, so
 * this opens the management port only if the operator's own settings ask for it too.
 */
public final class ManagementSwitch implements ConfigSourceFactory {
    static final String LISTENS = "quarkus.management.host-enabled";

    private static final Setting ENABLED = new Setting("quarkus.management.enabled");

    /** Quarkus records the build's values below this ordinal and at the highest one. */
    private static final int PACKAGED_ORDINAL = 250;

    @Override
    public Iterable<ConfigSource> getConfigSources(ConfigSourceContext context) {
        boolean wanted = context.getConfigSources().stream()
                .filter(source -> source.getOrdinal() > PACKAGED_ORDINAL && source.getOrdinal() < Integer.MAX_VALUE)
                .sorted(Comparator.comparingInt(ConfigSource::getOrdinal).reversed())
                .flatMap(source -> Stream.of("%prod." + ENABLED.name(), ENABLED.name())
                        .flatMap(name -> Stream.ofNullable(source.getValue(name))))
                .findFirst()
                .filter(text -> !text.isBlank())
                .map(text -> ENABLED.parsed(() -> new StrictSwitch().convert(text)))
                .orElse(false);
        return List.of(new PropertiesConfigSource(
                Map.of(LISTENS, Boolean.toString(wanted)), "management switch", PACKAGED_ORDINAL));
    }
}
