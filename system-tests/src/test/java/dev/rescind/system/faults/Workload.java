package dev.rescind.system.faults;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/** Visitors, and for each instance a prober that keeps presenting their tokens, live and revoked. */
final class Workload implements AutoCloseable {
    private static final int VISITORS = 16;
    private static final int THINKING_MILLIS = 1600;
    private static final int PROBE_GAP_MILLIS = 80;

    private final List<CompletableFuture<Integer>> threads = new ArrayList<>();
    private final AtomicInteger revokingAtServices = new AtomicInteger();
    private volatile boolean running = true;
    private volatile int slowness = 1;
    private volatile boolean logAtRisk;

    Workload(Rig rig, Calls calls, List<Node> probed, long seed) {
        long[] seeds = new Random(seed).longs(VISITORS + probed.size()).toArray();
        threads.addAll(Checks.together(seeds.length, index -> {
            var random = new Random(seeds[index]);
            if (index < VISITORS) {
                new Visitor(this, calls, rig, random).run();
            } else {
                probe(calls, probed.get(index - VISITORS), random);
            }
            return index;
        }));
    }

    boolean isRunning() {
        return running;
    }

    int longestPause() {
        return THINKING_MILLIS * slowness;
    }

    /** What a resource service revokes is at first in the log alone, so no such call is made while that may be lost, or hidden by a deposed leader. */
    <T> Optional<T> unlessTheLogIsAtRisk(Supplier<T> revocation) {
        revokingAtServices.incrementAndGet();
        try {
            return logAtRisk ? Optional.empty() : Optional.of(revocation.get());
        } finally {
            revokingAtServices.decrementAndGet();
        }
    }

    void setLogAtRisk(boolean atRisk) {
        logAtRisk = atRisk;
        Checks.eventually("no resource service is revoking", () -> !atRisk || revokingAtServices.get() == 0);
    }

    /** On a small machine, the full load would leave a starting JVM no processor time. */
    void slowlyDuring(Runnable task) {
        slowness = 3;
        try {
            task.run();
        } finally {
            slowness = 1;
        }
    }

    private void probe(Calls calls, Node node, Random random) {
        while (running) {
            calls.anyToken(random).ifPresent(token -> calls.check(node, token));
            Checks.pause(PROBE_GAP_MILLIS);
        }
    }

    /** Returns once every call is answered or has timed out. */
    @Override
    public void close() {
        running = false;
        Checks.results(threads);
    }
}
