package dev.rescind.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What one run of one benchmark has measured. Each figure is printed as it comes. */
final class Results {
    static final double NO_TARGET = 0;

    /**
     * A comparison. Its ratio should be at least the target if {@code more} is better, else at most.
     *
     * @param processorMicros for each request, Rescind's and then the other's; empty where that is not measured
     */
    record Row(
            String what,
            String beside,
            Samples rescind,
            Samples other,
            double target,
            boolean more,
            List<Double> processorMicros) {
        /** Round by round, so that what slows the machine for a while slows both sides of each ratio. */
        double ratio() {
            return new Samples(IntStream.range(0, rescind.values().size())
                            .mapToObj(round ->
                                    rescind.values().get(round) / other.values().get(round))
                            .toList())
                    .median();
        }
    }

    /** A figure that is compared with nothing. */
    record Note(String what, double value) {}

    record Run(List<Row> rows, List<Note> notes) {}

    private final Run run = new Run(new ArrayList<>(), new ArrayList<>());

    Run run() {
        return run;
    }

    void atLeast(double target, String what, String beside, Samples rescind, Samples other) {
        add(new Row(what, beside, rescind, other, target, true, List.of()));
    }

    void atLeast(double target, String what, Contestant.Score rescind, Contestant.Score other) {
        add(new Row(
                what + ", requests/s",
                other.name(),
                rescind.rate(),
                other.rate(),
                target,
                true,
                List.of(
                        rescind.processorMicros().median(),
                        other.processorMicros().median())));
    }

    void atMost(double target, String what, String beside, Samples rescind, Samples other) {
        add(new Row(what, beside, rescind, other, target, false, List.of()));
    }

    void note(String what, Samples figure) {
        run.notes().add(new Note(what, figure.median()));
        System.out.println(what + ": " + figure);
    }

    private void add(Row row) {
        run.rows().add(row);
        System.out.printf(
                "%s: %s beside %s for %s, %s times%s%n",
                row.what(),
                row.rescind(),
                row.other(),
                row.beside(),
                Samples.round(row.ratio()),
                row.processorMicros().isEmpty()
                        ? ""
                        : row.processorMicros().stream()
                                .map(Samples::round)
                                .collect(Collectors.joining(" and ", "; ", " microseconds of processor time")));
    }
}
