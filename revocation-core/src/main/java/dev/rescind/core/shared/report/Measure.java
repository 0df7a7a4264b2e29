package dev.rescind.core.shared.report;

import java.util.function.DoubleSupplier;

/** One metric. A counter only grows. */
public record Measure(String name, boolean counter, DoubleSupplier reading) {
    public double read() {
        return reading.getAsDouble();
    }
}
