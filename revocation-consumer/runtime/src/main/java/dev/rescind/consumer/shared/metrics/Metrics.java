package dev.rescind.consumer.shared.metrics;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.composite.CompositeMeterRegistry;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;

/** An application that has excluded Micrometer's extension gets a registry that keeps nothing. */
@Singleton
public final class Metrics {
    private final MeterRegistry registry;

    Metrics(Instance<MeterRegistry> registries) {
        this.registry = registries.isUnsatisfied() ? new CompositeMeterRegistry() : registries.get();
    }

    public MeterRegistry registry() {
        return registry;
    }
}
