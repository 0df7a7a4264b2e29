package dev.rescind.benchmarks;

import java.util.List;
import java.util.function.Function;

/** One comparison over several whole runs. Its target is met when the median of their ratios meets it. */
record Figure(List<Results.Row> runs) {
    static final String HEAD = """
            | what | Rescind | beside | that | CPU µs, each | ratio | target | |
            |---|---|---|---|---|---|---|---|
            """;

    Results.Row first() {
        return runs.get(0);
    }

    Samples ratios() {
        return over(Results.Row::ratio);
    }

    boolean hasTarget() {
        return first().target() != Results.NO_TARGET;
    }

    /** 1 is the target, and above it is better. */
    double margin() {
        return first().more() ? ratios().median() / first().target() : first().target() / ratios().median();
    }

    String target() {
        return (first().more() ? "≥ " : "≤ ") + Samples.round(first().target()) + "×";
    }

    String line() {
        return "| %s | %s | %s | %s | %s | %s | %s | %s |\n"
                .formatted(
                        first().what(),
                        median(row -> row.rescind().median()),
                        first().beside(),
                        median(row -> row.other().median()),
                        first().processorMicros().isEmpty()
                                ? ""
                                : median(row -> row.processorMicros().get(0)) + " and "
                                        + median(row -> row.processorMicros().get(1)),
                        ratios().toString().replaceFirst("( |$)", "×$1"),
                        hasTarget() ? target() : "",
                        !hasTarget() ? "" : margin() >= 1 ? "met" : "**missed**");
    }

    private String median(Function<Results.Row, Double> figure) {
        return Samples.round(over(figure).median());
    }

    private Samples over(Function<Results.Row, Double> figure) {
        return new Samples(runs.stream().map(figure).toList());
    }
}
