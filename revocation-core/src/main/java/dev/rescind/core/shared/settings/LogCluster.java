package dev.rescind.core.shared.settings;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** How to reach the cluster that holds the revocation log. */
public final class LogCluster {
    public static final String SERVERS = "bootstrap.servers";

    private LogCluster() {}

    /**
     * Lays {@code rescind.kafka.*} over the application's settings. Another cluster gets nothing of those, since they
     * may hold a password that is not meant for it.
     */
    public static Map<String, Object> settings(Map<String, ?> own, Map<String, ?> application) {
        Map<String, Object> settings = new HashMap<>(own.containsKey(SERVERS) ? Map.of() : application);
        settings.putAll(own);
        return settings;
    }

    /** Kafka's own names hold only dots, so nothing is lost in reading a variable's underscores as dots. */
    public static String dotted(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[_-]", ".");
    }
}
