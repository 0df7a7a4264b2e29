package dev.rescind.consumer.internal.messaging;

import io.smallrye.config.ConfigSourceContext;
import io.smallrye.config.ConfigSourceFactory;
import io.smallrye.config.ConfigValue;
import io.smallrye.config.PropertiesConfigSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.microprofile.config.spi.ConfigSource;

/** Switches off two defaults by which the connector fails a channel: a record that waits a minute, and bad CloudEvents headers. */
public final class ChannelDefaults implements ConfigSourceFactory {
    static final String MAX_AGE = "throttled.unprocessed-record-max-age.ms";

    private static final Pattern INCOMING = Pattern.compile("mp\\.messaging\\.incoming\\.(\"[^\"]+\"|[^.\"]+)\\..+");

    @Override
    public Iterable<ConfigSource> getConfigSources(ConfigSourceContext context) {
        Map<String, String> defaults = new HashMap<>();
        context.iterateNames().forEachRemaining(name -> {
            Matcher channel = INCOMING.matcher(name);
            ConfigValue secured = channel.matches()
                    ? context.getValue("rescind.channels." + channel.group(1) + ".user-context")
                    : null;
            if (secured != null
                    && secured.getValue() != null
                    && secured.getValue().strip().matches("(?i)true|1|yes|y|on")) {
                defaults.put("mp.messaging.incoming." + channel.group(1) + "." + MAX_AGE, "0");
                defaults.put("mp.messaging.incoming." + channel.group(1) + ".cloud-events", "false");
            }
        });
        return List.of(new PropertiesConfigSource(defaults, "rescind-channels", 50));
    }
}
