package dev.rescind.consumer.shared.settings;

import dev.rescind.core.shared.settings.LogCluster;
import java.util.HashMap;
import java.util.Map;
import org.eclipse.microprofile.config.Config;

/** How to reach the cluster that holds the revocation log. */
public final class KafkaSettings {
    private static final String OWN = "rescind.kafka.";
    private static final String TLS_NAME = "tls-configuration-name";

    private KafkaSettings() {}

    static boolean hasOwnCluster(Config config) {
        return config.getOptionalValue(OWN + "bootstrap.servers", String.class)
                .filter(servers -> !servers.isBlank())
                .isPresent();
    }

    public static Map<String, Object> forLog(Config config, Map<String, Object> application) {
        return LogCluster.settings(under(OWN, config), application);
    }

    /** What Quarkus's Kafka extension would make of {@code kafka.*}, for an application that has excluded it. */
    public static Map<String, Object> ofApplication(Config config) {
        return under("kafka.", config);
    }

    private static Map<String, Object> under(String prefix, Config config) {
        Map<String, Object> settings = new HashMap<>();
        for (String name : config.getPropertyNames()) {
            String dotted = LogCluster.dotted(name);
            if (dotted.startsWith(prefix)) {
                config.getOptionalValue(name, String.class)
                        .ifPresentOrElse(
                                value -> settings.put(dotted.substring(prefix.length()), value),
                                // An empty value means something to Kafka, as in ssl.endpoint.identification.algorithm.
                                () -> settings.putIfAbsent(dotted.substring(prefix.length()), ""));
            }
        }
        settings.remove("bootstrap.servers", "");
        Object tls = settings.remove(TLS_NAME.replace('-', '.'));
        if (tls != null) {
            settings.put(TLS_NAME, tls);
            settings.put("ssl.engine.factory.class", "io.quarkus.kafka.client.tls.QuarkusKafkaSslEngineFactory");
        }
        return settings;
    }
}
