package dev.rescind.spring.internal.actuator;

import dev.rescind.core.shared.report.InstanceReport;
import dev.rescind.core.shared.report.Measure;
import dev.rescind.core.shared.token.Refusal;
import dev.rescind.spring.internal.web.Refusals;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.MeterBinder;
import java.util.List;

/** It holds the measures, since Micrometer refers to them only weakly. */
record Meters(List<Measure> measures, Refusals refusals) implements MeterBinder {
    @Override
    public void bindTo(MeterRegistry registry) {
        for (Measure measure : measures) {
            if (measure.counter()) {
                FunctionCounter.builder(measure.name(), measure, Measure::read).register(registry);
            } else {
                Gauge.builder(measure.name(), measure, Measure::read).register(registry);
            }
        }
        for (Refusal refusal : Refusal.values()) {
            FunctionCounter.builder(InstanceReport.REFUSALS, refusals, it -> (double) it.count(refusal))
                    .tag("reason", refusal.code())
                    .register(registry);
        }
    }
}
