package dev.rescind.auth.store;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.TreeMap;
import org.jboss.logging.Logger;

/** Looks for the ways in which a Redis that answers can still lose or refuse data. */
@Singleton
public final class StoreWatch {
    private static final Logger LOG = Logger.getLogger(StoreWatch.class);
    private static final Script<ServerInfo> INSPECT = Script.of("store/inspect", ServerInfo.class);

    private final Store store;
    private volatile Map<String, String> warnings = Map.of();

    StoreWatch(Store store, MeterRegistry registry) {
        this.store = store;
        registry.gauge("rescind.store.warnings", this, watch -> watch.warnings.size());
        for (String kind : ServerInfo.WARNINGS) {
            registry.gauge(
                    "rescind.store.warning",
                    Tags.of("kind", kind),
                    this,
                    watch -> watch.warnings.containsKey(kind) ? 1 : 0);
        }
    }

    public Map<String, String> warnings() {
        return warnings;
    }

    /** Asks through every shard, which reaches each primary of a cluster. A warning is logged when it first appears. */
    public void inspect() {
        Map<String, String> found = new TreeMap<>();
        store.runOnEveryShard(INSPECT, new Args()).forEach(info -> found.putAll(info.warnings()));
        found.forEach((name, text) -> {
            if (!warnings.containsKey(name)) {
                LOG.warn(text);
            }
        });
        warnings = found;
    }
}
