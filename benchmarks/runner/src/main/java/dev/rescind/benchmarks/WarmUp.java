package dev.rescind.benchmarks;

import java.time.Duration;
import java.util.Locale;

/**
 * Loads a side until its JVMs have stopped compiling. A fixed time is not enough: under a full load the compiler gets
 * a small share of two cores, and a large server is still getting faster after minutes.
 */
final class WarmUp {
    /** Of one core. */
    private static final double QUIET_SHARE = 0.05;

    private static final Duration LIMIT = Duration.ofMinutes(3);

    private WarmUp() {}

    /** Repeats the step, which should take a second or two, until two in a row have left the compilers idle. */
    static void untilCompiled(String name, Processes processes, Samples.Round step) throws Exception {
        long start = System.nanoTime();
        double share = 1;
        for (int quiet = 0; quiet < 2 && System.nanoTime() - start < LIMIT.toNanos(); ) {
            long before = System.nanoTime();
            double compiling = processes.compilerSeconds();
            step.measure();
            share = (processes.compilerSeconds() - compiling) * 1e9 / (System.nanoTime() - before);
            quiet = share < QUIET_SHARE ? quiet + 1 : 0;
        }
        System.out.printf(
                Locale.ROOT,
                "  warmed %s for %.0f s, until compiling took %.0f%% of a core%n",
                name,
                (System.nanoTime() - start) / 1e9,
                100 * share);
    }
}
