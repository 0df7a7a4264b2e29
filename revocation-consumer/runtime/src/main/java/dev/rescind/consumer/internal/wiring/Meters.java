package dev.rescind.consumer.internal.wiring;

import dev.rescind.consumer.shared.metrics.Metrics;
import dev.rescind.core.shared.engine.Engine;
import dev.rescind.core.shared.feed.Freshness;
import dev.rescind.core.shared.report.InstanceReport;
import dev.rescind.core.shared.report.Measure;
import dev.rescind.core.shared.token.IssuerKeys;
import dev.rescind.core.shared.view.RevokedIds;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;

@Singleton
final class Meters {
    /** Micrometer refers to them only weakly. */
    private List<Measure> measures = List.of();

    void register(
            @Observes StartupEvent event,
            Metrics metrics,
            Engine engine,
            RevokedIds view,
            Freshness freshness,
            IssuerKeys keys) {
        MeterRegistry registry = metrics.registry();
        measures = new InstanceReport(engine, view, freshness, keys).measures();
        for (Measure measure : measures) {
            if (measure.counter()) {
                FunctionCounter.builder(measure.name(), measure, Measure::read).register(registry);
            } else {
                registry.gauge(measure.name(), measure, Measure::read);
            }
        }
    }
}
