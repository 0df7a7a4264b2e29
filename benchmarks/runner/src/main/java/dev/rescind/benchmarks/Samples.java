package dev.rescind.benchmarks;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** One figure from each round, or from each run. */
record Samples(List<Double> values) {
    @FunctionalInterface
    interface Round {
        double measure() throws Exception;
    }

    /** Takes the contestants by turns, in the opposite order every other round. */
    static List<Samples> byTurns(int rounds, Round... contestants) throws Exception {
        List<Samples> all =
                Stream.generate(Samples::new).limit(contestants.length).toList();
        for (int round = 0; round < rounds; round++) {
            for (int turn = 0; turn < contestants.length; turn++) {
                int index = round % 2 == 0 ? turn : contestants.length - 1 - turn;
                all.get(index).values.add(contestants[index].measure());
            }
        }
        return all;
    }

    static Samples of(double value) {
        return new Samples(List.of(value));
    }

    Samples() {
        this(new ArrayList<>());
    }

    double median() {
        return percentile(0.5);
    }

    double percentile(double share) {
        return values.stream().sorted().toList().get((int) Math.round(share * (values.size() - 1)));
    }

    @Override
    public String toString() {
        return round(median())
                + (values.size() == 1 ? "" : " (" + round(percentile(0)) + "–" + round(percentile(1)) + ")");
    }

    static String round(double value) {
        return value >= 100
                ? String.format(
                        Locale.ROOT,
                        "%,d",
                        new BigDecimal(value).round(new MathContext(3)).longValue())
                : String.format(Locale.ROOT, value >= 10 ? "%.1f" : "%.2f", value);
    }
}
